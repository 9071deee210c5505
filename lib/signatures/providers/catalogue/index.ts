import type { Provider } from '../provider'
import { adyen } from './adyen'
import { airwallex } from './airwallex'
import { cashfree } from './cashfree'
import { checkoutCom } from './checkout-com'
import { clerk } from './clerk'
import { coinbaseCommerce } from './coinbase-commerce'
import { discord } from './discord'
import { flutterwave } from './flutterwave'
import { github } from './github'
import { gitlab } from './gitlab'
import { gocardless } from './gocardless'
import { hubspot } from './hubspot'
import { lemonSqueezy } from './lemon-squeezy'
import { linear } from './linear'
import { mailgun } from './mailgun'
import { mercadoPago } from './mercado-pago'
import { meta } from './meta'
import { mollie } from './mollie'
import { openai } from './openai'
import { paddle } from './paddle'
import { paypal } from './paypal'
import { paystack } from './paystack'
import { polar } from './polar'
import { razorpay } from './razorpay'
import { resend } from './resend'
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
import { xendit } from './xendit'
import { zoom } from './zoom'

export const catalogue: Provider[] = [
  adyen,
  airwallex,
  cashfree,
  checkoutCom,
  clerk,
  coinbaseCommerce,
  discord,
  flutterwave,
  github,
  gitlab,
  gocardless,
  hubspot,
  lemonSqueezy,
  linear,
  mailgun,
  mercadoPago,
  meta,
  mollie,
  openai,
  paddle,
  paypal,
  paystack,
  polar,
  razorpay,
  resend,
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
  xendit,
  zoom,
]
