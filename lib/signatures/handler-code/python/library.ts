export const library = String.raw`
def header_value(request, name):
    return ",".join(value for key, value in request.headers.items() if key.lower() == name)

def is_stale(seconds):
    return abs(time.time() - seconds) > TOLERANCE_SECONDS

def to_seconds(timestamp):
    value = to_number(timestamp)
    return value / 1000 if value >= 10**12 else value

def to_number(text):
    return int(text) if re.fullmatch("[0-9]{1,19}", text) else 0

def iso_to_seconds(text):
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return 0
    return moment.replace(tzinfo=moment.tzinfo or timezone.utc).timestamp()

def find_entry(entries, prefix):
    return next((entry[len(prefix):] for entry in entries if entry.startswith(prefix)), "")

def after_prefix(text, prefix):
    return text[len(prefix):] if text.startswith(prefix) else ""

def optional(*parts):
    """Leaves the parts out when one of them has no value."""
    return "".join(parts) if all(parts) else ""

def query_value(request, name):
    return first_value(request.url.partition("?")[2], name)

def form_value(request, name):
    return first_value(request.body.decode(errors="replace"), name)

def first_value(encoded, name):
    return next((value for key, value in parse_qsl(encoded, keep_blank_values=True) if key == name), "")

def sorted_form(body):
    """Each name with each of its distinct values, both sorted."""
    pairs = parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    return "".join(name + value for name, value in sorted(set(pairs)))

def path_of(url):
    return re.sub(r"^\w+://[^/?]*", "", url) or "/"

def unescape_url(url):
    return re.sub("%(3[ABF]|2[14789ACF]|40)", lambda match: unquote(match[0]), url, flags=re.I)

def parse_json(data):
    """Keeps numbers as the text that was signed."""
    try:
        return json.loads(data, parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        return None

def json_items(root, list_path, item_path):
    elements = json_at(root, list_path)
    return [json_at(element, item_path) for element in elements] if isinstance(elements, list) else []

def json_text(root, path):
    value = json_at(root, path)
    if isinstance(value, bool):
        return json.dumps(value)
    # JSON can hold half a surrogate pair, which encode() refuses.
    return value.encode(errors="replace").decode() if isinstance(value, str) else ""

def json_at(node, path):
    for step in path.split(".") if path else []:
        if isinstance(node, list):
            node = {str(index): element for index, element in enumerate(node)}
        node = node.get(step) if isinstance(node, dict) else None
    return node

def to_json(*names_and_values):
    return json.dumps(dict(zip(names_and_values[::2], names_and_values[1::2])), separators=(",", ":"))

def decrypt(body, private_key):
    """Opens a compact JWE with RSA-OAEP-256 and AES-GCM."""
    key = serialization.load_pem_private_key(private_key.encode(), None)
    oaep = padding.OAEP(padding.MGF1(hashes.SHA256()), hashes.SHA256(), None)
    token = json_text(parse_json(body), "payload") or body.decode(errors="replace").strip()
    try:
        header, wrapped_key, iv, ciphertext, tag = (from_base64_url(part) for part in token.split("."))
        plaintext = AESGCM(key.decrypt(wrapped_key, oaep)).decrypt(iv, ciphertext + tag, token.split(".")[0].encode())
        if json_text(parse_json(header), "zip") == "DEF":
            return zlib.decompressobj(-15).decompress(plaintext, 8 << 20)
        return plaintext
    except (ValueError, InvalidTag, zlib.error):
        return b""

def verify_rsa(hash_name, key, message, signature):
    algorithm = getattr(hashes, hash_name.upper())()
    return is_signed(public_key(key), signature, message, padding.PKCS1v15(), algorithm)

def verify_pss(hash_name, key, message, signature):
    algorithm = getattr(hashes, hash_name.upper())()
    pss = padding.PSS(padding.MGF1(algorithm), padding.PSS.AUTO)
    return is_signed(public_key(key), signature, message, pss, algorithm)

def verify_ecdsa(hash_name, key, message, signature):
    algorithm = getattr(hashes, hash_name.upper())()
    return is_signed(public_key(key), signature, message, ec.ECDSA(algorithm))

def verify_ed25519(key, message, signature):
    return is_signed(ed25519.Ed25519PublicKey.from_public_bytes(key[-32:]), signature, message)

def is_signed(key, *arguments):
    try:
        key.verify(*arguments)
    except InvalidSignature:
        return False
    return True

def public_key(der):
    try:
        return serialization.load_der_public_key(der)
    except ValueError:
        return x509.load_der_x509_certificate(der).public_key()

def key_bytes(text):
    """From PEM, base64 or hex."""
    bare = "".join((text.split("-----")[2] if "-----" in text else text).split())
    return from_hex(bare) or from_base64(bare)

def from_hex(text):
    try:
        return bytes.fromhex(text)
    except ValueError:
        return b""

def from_base64_url(text):
    return from_base64(text.replace("-", "+").replace("_", "/"))

def from_base64(text):
    try:
        return base64.b64decode(text + "=" * (-len(text) % 4), validate=True)
    except ValueError:
        return b""
`
