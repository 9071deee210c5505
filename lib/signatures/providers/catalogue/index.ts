import type { Provider } from '../provider'
import { adyen } from './adyen'
import { airwallex } from './airwallex'
import { awsSns } from './aws-sns'
import { bitbucket } from './bitbucket'
import { box } from './box'
import { cashfree } from './cashfree'
import { checkoutCom } from './checkout-com'
import { circle } from './circle'
import { circleci } from './circleci'
import { clerk } from './clerk'
import { coinbaseCommerce } from './coinbase-commerce'
import { cybersource } from './cybersource'
import { discord } from './discord'
import { flutterwave } from './flutterwave'
import { github } from './github'
import { gitlab } from './gitlab'
import { gocardless } from './gocardless'
import { hubspot } from './hubspot'
import { jira } from './jira'
import { lemonSqueezy } from './lemon-squeezy'
import { line } from './line'
import { linear } from './linear'
import { mailgun } from './mailgun'
import { maxio } from './maxio'
import { mercadoPago } from './mercado-pago'
import { meta } from './meta'
import { modernTreasury } from './modern-treasury'
import { mollie } from './mollie'
import { monnify } from './monnify'
import { mux } from './mux'
import { openai } from './openai'
import { orb } from './orb'
import { paddle } from './paddle'
import { pagerduty } from './pagerduty'
import { paymob } from './paymob'
import { paynow } from './paynow'
import { paypal } from './paypal'
import { paystack } from './paystack'
import { polar } from './polar'
import { pusher } from './pusher'
import { quickbooks } from './quickbooks'
import { razorpay } from './razorpay'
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
import { twilio } from './twilio'
import { typeform } from './typeform'
import { vercel } from './vercel'
import { wise } from './wise'
import { woocommerce } from './woocommerce'
import { woovi } from './woovi'
import { worldline } from './worldline'
import { xendit } from './xendit'
import { zoom } from './zoom'

export const catalogue: Provider[] = [
  adyen,
  airwallex,
  awsSns,
  bitbucket,
  box,
  cashfree,
  checkoutCom,
  circle,
  circleci,
  clerk,
  coinbaseCommerce,
  cybersource,
  discord,
  flutterwave,
  github,
  gitlab,
  gocardless,
  hubspot,
  jira,
  lemonSqueezy,
  line,
  linear,
  mailgun,
  maxio,
  mercadoPago,
  meta,
  modernTreasury,
  mollie,
  monnify,
  mux,
  openai,
  orb,
  paddle,
  pagerduty,
  paymob,
  paynow,
  paypal,
  paystack,
  polar,
  pusher,
  quickbooks,
  razorpay,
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
  twilio,
  typeform,
  vercel,
  wise,
  woocommerce,
  woovi,
  worldline,
  xendit,
  zoom,
]
