export const library = String.raw`
function header_value(Request $request, string $name): string
{
    return implode(',', (array) (array_change_key_case($request->headers)[$name] ?? ''));
}

function is_stale(float $seconds): bool
{
    return abs(time() - $seconds) > TOLERANCE_SECONDS;
}

function to_seconds(string $timestamp): float
{
    $value = to_number($timestamp);
    return $value >= 1e12 ? $value / 1000 : $value;
}

function to_number(string $text): float
{
    return ctype_digit($text) ? (float) $text : 0;
}

function iso_to_seconds(string $text): float
{
    // date_create() would also take words such as "now".
    $moment = preg_match('/^\d{4}-\d\d-\d\d[T ][\d:.Z+-]+$/iD', $text) ? date_create($text, new \DateTimeZone('UTC')) : false;
    return $moment ? $moment->getTimestamp() : 0;
}

function find_entry(array $entries, string $prefix): string
{
    foreach ($entries as $entry) {
        if (str_starts_with($entry, $prefix)) {
            return substr($entry, strlen($prefix));
        }
    }
    return '';
}

function after_prefix(string $text, string $prefix): string
{
    return str_starts_with($text, $prefix) ? substr($text, strlen($prefix)) : '';
}

function remove_prefix(string $text, string $prefix): string
{
    return str_starts_with($text, $prefix) ? substr($text, strlen($prefix)) : $text;
}

/** Leaves the parts out when one of them has no value. */
function optional(string ...$parts): string
{
    return in_array('', $parts, true) ? '' : implode($parts);
}

function query_value(Request $request, string $name): string
{
    return parse_form(explode('?', $request->url, 2)[1] ?? '')[$name][0] ?? '';
}

function form_value(Request $request, string $name): string
{
    return parse_form($request->body)[$name][0] ?? '';
}

/** Each name with each of its distinct values, both sorted. */
function sorted_form(string $body): string
{
    $form = parse_form($body);
    ksort($form, SORT_STRING);
    $text = '';
    foreach ($form as $name => $values) {
        sort($values, SORT_STRING);
        $text .= $name . implode((string) $name, array_unique($values));
    }
    return $text;
}

/** parse_str() would turn the dots in names into underscores, and drop repeated names. */
function parse_form(string $encoded): array
{
    $form = [];
    foreach (array_filter(explode('&', $encoded), 'strlen') as $pair) {
        [$name, $value] = explode('=', $pair, 2) + [1 => ''];
        $form[urldecode($name)][] = urldecode($value);
    }
    return $form;
}

function host_of(string $url): string
{
    return preg_match('~^\w+://([^/?]*)~', $url, $match) ? $match[1] : '';
}

function path_of(string $url): string
{
    return preg_replace('~^\w+://[^/?]*~', '', $url) ?: '/';
}

function unescape_url(string $url): string
{
    return preg_replace_callback('/%(3[ABF]|2[14789ACF]|40)/i', fn ($match) => rawurldecode($match[0]), $url);
}

/** Numbers become strings first, because json_decode() would not keep them as they were signed. */
function parse_json(string $json): mixed
{
    $quoted = preg_replace('/"(?:[^"\\\\]++|\\\\.)*+"?(*SKIP)(*FAIL)|-?\d[\d.eE+-]*/', '"$0"', $json);
    return json_decode($quoted ?? '', true);
}

function json_items(mixed $root, string $listPath, string $itemPath): array
{
    $list = json_at($root, $listPath);
    return is_array($list) && array_is_list($list) ? array_map(fn ($one) => json_at($one, $itemPath), $list) : [];
}

function json_text(mixed $root, string $path): string
{
    $value = json_at($root, $path);
    return is_bool($value) ? json_encode($value) : (is_string($value) ? $value : '');
}

function json_at(mixed $node, string $path): mixed
{
    foreach ($path === '' ? [] : explode('.', $path) as $step) {
        $node = is_array($node) ? $node[$step] ?? null : null;
    }
    return $node;
}

function to_json(string ...$namesAndValues): string
{
    return json_encode(array_column(array_chunk($namesAndValues, 2), 1, 0));
}

/** Opens a compact JWE with RSA-OAEP-256 and AES-GCM. */
function decrypt(string $body, string $privateKey): string
{
    $rsa = PublicKeyLoader::loadPrivateKey($privateKey)->withHash('sha256')->withMGFHash('sha256');
    $parts = explode('.', json_text(parse_json($body), 'payload') ?: trim($body));
    [$header, $wrappedKey, $iv, $ciphertext, $tag] = array_map(fn ($part) => from_base64_url($part), array_pad($parts, 5, ''));
    try {
        $key = $rsa->withPadding(RSA::ENCRYPTION_OAEP)->decrypt($wrappedKey);
    } catch (\Exception) {
        return '';
    }
    // OpenSSL would accept a shortened tag.
    if (!in_array(strlen($key), [16, 24, 32]) || strlen($iv) !== 12 || strlen($tag) !== 16) {
        return '';
    }
    $plaintext = (string) openssl_decrypt($ciphertext, 'aes-' . strlen($key) * 8 . '-gcm', $key, OPENSSL_RAW_DATA, $iv, $tag, $parts[0]);
    return json_text(parse_json($header), 'zip') === 'DEF' ? (string) @gzinflate($plaintext, 8 << 20) : $plaintext;
}

function verify_pss(string $hash, string $key, string $message, string $signature): bool
{
    $rsa = PublicKeyLoader::loadPublicKey(openssl_pkey_get_details(public_key($key))['key']);
    return $rsa->withPadding(RSA::SIGNATURE_PSS)->withHash($hash)->withMGFHash($hash)->verify($message, $signature);
}

function verify_ed25519(string $key, string $message, string $signature): bool
{
    return strlen($signature) === 64 && sodium_crypto_sign_verify_detached($signature, $message, substr($key, -32));
}

function public_key(string $der): \OpenSSLAsymmetricKey
{
    $pem = fn ($label) => "-----BEGIN $label-----\n" . chunk_split(base64_encode($der), 64) . "-----END $label-----";
    return openssl_pkey_get_public($pem('PUBLIC KEY')) ?: openssl_pkey_get_public($pem('CERTIFICATE'));
}

/** From PEM, base64 or hex. */
function key_bytes(string $text): string
{
    $bare = preg_replace('/\s/', '', explode('-----', $text)[2] ?? $text);
    return from_hex($bare) ?: from_base64($bare);
}

function from_hex(string $text): string
{
    return ctype_xdigit($text) && strlen($text) % 2 === 0 ? hex2bin($text) : '';
}

function from_base64_url(string $text): string
{
    return from_base64(strtr($text, '-_', '+/'));
}

function from_base64(string $text): string
{
    return (string) base64_decode($text, true);
}
`
