import type { Provider } from '../provider'
import { twoCheckout } from './2checkout'
import { adyen } from './adyen'
import { airwallex } from './airwallex'
import { alipay } from './alipay'
import { appleAppStore } from './apple-app-store'
import { awsSns } from './aws-sns'
import { bitbucket } from './bitbucket'
import { box } from './box'
import { braintree } from './braintree'
import { cashfree } from './cashfree'
import { checkoutCom } from './checkout-com'
import { circle } from './circle'
import { circleci } from './circleci'
import { clerk } from './clerk'
import { coinbaseCommerce } from './coinbase-commerce'
import { cybersource } from './cybersource'
import { discord } from './discord'
import { easypost } from './easypost'
import { ebay } from './ebay'
import { ecommpay } from './ecommpay'
import { ecpay } from './ecpay'
import { flutterwave } from './flutterwave'
import { github } from './github'
import { gitlab } from './gitlab'
import { gocardless } from './gocardless'
import { httpMessageSignatures } from './http-message-signatures'
import { hubspot } from './hubspot'
import { iyzico } from './iyzico'
import { jira } from './jira'
import { lemonSqueezy } from './lemon-squeezy'
import { line } from './line'
import { linear } from './linear'
import { liqpay } from './liqpay'
import { mailgun } from './mailgun'
import { maxio } from './maxio'
import { mercadoPago } from './mercado-pago'
import { messagebird } from './messagebird'
import { meta } from './meta'
import { midtrans } from './midtrans'
import { modernTreasury } from './modern-treasury'
import { mollie } from './mollie'
import { monnify } from './monnify'
import { multisafepay } from './multisafepay'
import { mux } from './mux'
import { openai } from './openai'
import { orb } from './orb'
import { paddle } from './paddle'
import { pagerduty } from './pagerduty'
import { paymob } from './paymob'
import { paynow } from './paynow'
import { payos } from './payos'
import { paypal } from './paypal'
import { paystack } from './paystack'
import { paytrail } from './paytrail'
import { payuEurope } from './payu-europe'
import { payuLatam } from './payu-latam'
import { peachPayments } from './peach-payments'
import { phonepe } from './phonepe'
import { polar } from './polar'
import { pusher } from './pusher'
import { quickbooks } from './quickbooks'
import { razorpay } from './razorpay'
import { recurly } from './recurly'
import { redsys } from './redsys'
import { resend } from './resend'
import { revolut } from './revolut'
import { sanity } from './sanity'
import { sendgrid } from './sendgrid'
import { shopify } from './shopify'
import { slack } from './slack'
import { square } from './square'
import { standardWebhooks } from './standard-webhooks'
import { stripe } from './stripe'
import { svix } from './svix'
import { truelayer } from './truelayer'
import { twilio } from './twilio'
import { typeform } from './typeform'
import { vercel } from './vercel'
import { vippsMobilepay } from './vipps-mobilepay'
import { vonage } from './vonage'
import { wechatPay } from './wechat-pay'
import { wise } from './wise'
import { woocommerce } from './woocommerce'
import { woovi } from './woovi'
import { worldline } from './worldline'
import { xendit } from './xendit'
import { zoom } from './zoom'

export const catalogue: Provider[] = [
  twoCheckout,
  adyen,
  airwallex,
  alipay,
  appleAppStore,
  awsSns,
  bitbucket,
  box,
  braintree,
  cashfree,
  checkoutCom,
  circle,
  circleci,
  clerk,
  coinbaseCommerce,
  cybersource,
  discord,
  easypost,
  ebay,
  ecommpay,
  ecpay,
  flutterwave,
  github,
  gitlab,
  gocardless,
  httpMessageSignatures,
  hubspot,
  iyzico,
  jira,
  lemonSqueezy,
  line,
  linear,
  liqpay,
  mailgun,
  maxio,
  mercadoPago,
  messagebird,
  meta,
  midtrans,
  modernTreasury,
  mollie,
  monnify,
  multisafepay,
  mux,
  openai,
  orb,
  paddle,
  pagerduty,
  paymob,
  paynow,
  payos,
  paypal,
  paystack,
  paytrail,
  payuEurope,
  payuLatam,
  peachPayments,
  phonepe,
  polar,
  pusher,
  quickbooks,
  razorpay,
  recurly,
  redsys,
  resend,
  revolut,
  sanity,
  sendgrid,
  shopify,
  slack,
  square,
  standardWebhooks,
  stripe,
  svix,
  truelayer,
  twilio,
  typeform,
  vercel,
  vippsMobilepay,
  vonage,
  wechatPay,
  wise,
  woocommerce,
  woovi,
  worldline,
  xendit,
  zoom,
]
