/** Which part of an option says who logs in and how, as opposed to what is read or written. */
import { isSecretKey, wordsOf } from "./recognise";

/** The endings of keys that belong to a login without being secret. */
const LOGIN_KEY =
  /(^|\.)(user(\.?name)?|auth\.name|principal|keytab|krb5|(key|trust)store\.(location|type)|sasl\.mechanism|security\.protocol)$/;

const URL = /^(jdbc:|[a-z][\w+.-]*:\/\/)/i;

/** `//user:password@host`, the same without a scheme as MongoDB has it, and Oracle's `thin:user/password@host`. */
const USER_INFO =
  /(?<=^(?!\w+:\/\/|jdbc:)|\/\/)[^\s:/@]{1,200}:(?!\d+[/?,;])\S{1,500}@|(?<=^jdbc:oracle:\w+:)[^\s:@]{1,700}(?=@)/;

const URL_PARAMETER = /[?&;]([\w.-]{1,200})=(\{[^}]{0,500}\}|[^&;]*)/g;
const PROPERTY = /(?<=^|[;,\s])([\w.-]{1,200})\s*=\s*("[^"]*"|'[^']*'|[^;,\s]*)/g;

/** A `uri` is secret, but it also names a place. */
export function isLoginKey(key: string): boolean {
  const words = wordsOf(key);
  return LOGIN_KEY.test(words) || (isSecretKey(key) && !words.endsWith("uri"));
}

/** An option's value without its login. Only addresses and lists of properties are searched: a path may hold `user=` too. */
export function withoutLogin(key: string, value: string): string {
  if (/(^|\.)properties$/.test(wordsOf(key))) return withoutProperties(value, isLoginKey);
  if (!URL.test(value) && !/ur[il]$/i.test(key)) return value;
  return value
    .replace(URL_PARAMETER, (_, name: string, text: string) => (isLoginKey(name) ? "" : `&${name}=${text}`))
    .replace(USER_INFO, "");
}

/** A list such as `a=1;b=2` without some of its entries, in a form that is only fit to be compared. */
export function withoutProperties(list: string, isLeftOut: (name: string) => boolean): string {
  return list
    .replace(PROPERTY, (entry, name: string) => (isLeftOut(name) ? "" : entry))
    .replace(/[;,\s]+/g, " ")
    .trim();
}
