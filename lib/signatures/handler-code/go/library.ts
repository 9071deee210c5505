export const library = String.raw`
func headerValue(request Request, name string) string {
	return strings.Join(request.Header.Values(name), ",")
}

func isStale(seconds float64) bool {
	return math.Abs(float64(time.Now().Unix())-seconds) > toleranceSeconds
}

func toSeconds(timestamp string) float64 {
	value := toNumber(timestamp)
	if value >= 1e12 {
		return value / 1000
	}
	return value
}

func toNumber(text string) float64 {
	value, _ := strconv.ParseUint(text, 10, 64)
	return float64(value)
}

func isoToSeconds(text string) float64 {
	for _, zone := range []string{"Z07:00", "Z0700", ""} {
		if moment, err := time.Parse("2006-01-02T15:04:05"+zone, strings.Replace(text, " ", "T", 1)); err == nil {
			return float64(moment.Unix())
		}
	}
	return 0
}

func splitList(text, separator string) []string {
	entries := strings.Split(text, separator)
	for i, entry := range entries {
		entries[i] = strings.TrimSpace(entry)
	}
	return entries
}

func findEntry(entries []string, prefix string) string {
	for _, entry := range entries {
		if strings.HasPrefix(entry, prefix) {
			return entry[len(prefix):]
		}
	}
	return ""
}

func afterPrefix(text, prefix string) string {
	if !strings.HasPrefix(text, prefix) {
		return ""
	}
	return text[len(prefix):]
}

func either(condition bool, then, otherwise []byte) []byte {
	if condition {
		return then
	}
	return otherwise
}

// optional leaves the parts out when one of them has no value.
func optional(parts ...string) string {
	for _, part := range parts {
		if part == "" {
			return ""
		}
	}
	return strings.Join(parts, "")
}

func queryValue(request Request, name string) string {
	_, query, _ := strings.Cut(request.URL, "?")
	values, _ := url.ParseQuery(query)
	return values.Get(name)
}

func formValue(request Request, name string) string {
	values, _ := url.ParseQuery(string(request.Body))
	return values.Get(name)
}

// sortedForm gives each name with each of its distinct values, both sorted.
func sortedForm(body []byte) string {
	form, err := url.ParseQuery(string(body))
	if err != nil {
		return string(body) // ParseQuery skips a pair that it cannot read, which would leave that pair unsigned.
	}
	var names, parts []string
	for name := range form {
		names = append(names, name)
	}
	sort.Strings(names)
	for _, name := range names {
		values := form[name]
		sort.Strings(values)
		for i, value := range values {
			if i == 0 || value != values[i-1] {
				parts = append(parts, name, value)
			}
		}
	}
	return strings.Join(parts, "")
}

func hostOf(address string) string {
	if parsed, err := url.Parse(address); err == nil {
		return parsed.Host
	}
	return ""
}

func pathOf(address string) string {
	if parsed, err := url.Parse(address); err == nil {
		return parsed.RequestURI()
	}
	return ""
}

func unescapeUrl(address string) string {
	return regexp.MustCompile("(?i)%(3[ABF]|2[14789ACF]|40)").ReplaceAllStringFunc(address, func(escape string) string {
		return string(fromHex(escape[1:]))
	})
}

// parseJson keeps numbers as the text that was signed.
func parseJson(data []byte) (root any) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if !json.Valid(data) || decoder.Decode(&root) != nil {
		return nil
	}
	return root
}

func jsonItems(root any, listPath, itemPath string) (items []any) {
	list, _ := jsonAt(root, listPath).([]any)
	for _, element := range list {
		items = append(items, jsonAt(element, itemPath))
	}
	return items
}

func jsonText(root any, path string) string {
	switch value := jsonAt(root, path).(type) {
	case string, json.Number, bool:
		return fmt.Sprint(value)
	}
	return ""
}

func jsonAt(node any, path string) any {
	if path == "" {
		return node
	}
	step, rest, _ := strings.Cut(path, ".")
	if list, ok := node.([]any); ok {
		if i, err := strconv.Atoi(step); err == nil && i >= 0 && i < len(list) {
			return jsonAt(list[i], rest)
		}
	}
	object, _ := node.(map[string]any)
	return jsonAt(object[step], rest)
}

func toJson(namesAndValues ...string) string {
	object := map[string]string{}
	for i := 0; i < len(namesAndValues); i += 2 {
		object[namesAndValues[i]] = namesAndValues[i+1]
	}
	text, _ := json.Marshal(object)
	return string(text)
}

// decrypt opens a compact JWE with RSA-OAEP-256 and AES-GCM.
func decrypt(body []byte, privateKey string) []byte {
	token := jsonText(parseJson(body), "payload")
	if token == "" {
		token = strings.TrimSpace(string(body))
	}
	parts := strings.Split(token, ".")
	parsed, _ := x509.ParsePKCS8PrivateKey(keyBytes(privateKey))
	rsaKey, ok := parsed.(*rsa.PrivateKey)
	if !ok || len(parts) != 5 || len(fromBase64Url(parts[2])) != 12 {
		return nil
	}
	key, _ := rsa.DecryptOAEP(crypto.SHA256.New(), nil, rsaKey, fromBase64Url(parts[1]), nil)
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil
	}
	gcm, _ := cipher.NewGCM(block)
	sealed := append(fromBase64Url(parts[3]), fromBase64Url(parts[4])...)
	plaintext, err := gcm.Open(nil, fromBase64Url(parts[2]), sealed, []byte(parts[0]))
	if err == nil && jsonText(parseJson(fromBase64Url(parts[0])), "zip") == "DEF" {
		plaintext, err = io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(plaintext)), 8<<20))
	}
	if err != nil {
		return nil
	}
	return plaintext
}

func hmacOf(hash crypto.Hash, key, message []byte) []byte {
	mac := hmac.New(hash.New, key)
	mac.Write(message)
	return mac.Sum(nil)
}

func verifyRsa(hash crypto.Hash, der, message, signature []byte) bool {
	key, ok := publicKey(der).(*rsa.PublicKey)
	return ok && rsa.VerifyPKCS1v15(key, hash, digest(hash, message), signature) == nil
}

func verifyPss(hash crypto.Hash, der, message, signature []byte) bool {
	key, ok := publicKey(der).(*rsa.PublicKey)
	return ok && rsa.VerifyPSS(key, hash, digest(hash, message), signature, nil) == nil
}

func verifyEcdsa(hash crypto.Hash, der, message, signature []byte) bool {
	key, ok := publicKey(der).(*ecdsa.PublicKey)
	return ok && ecdsa.VerifyASN1(key, digest(hash, message), signature)
}

func verifyEd25519(key, message, signature []byte) bool {
	return len(key) >= 32 && ed25519.Verify(key[len(key)-32:], message, signature)
}

func digest(hash crypto.Hash, data []byte) []byte {
	hasher := hash.New()
	hasher.Write(data)
	return hasher.Sum(nil)
}

func publicKey(der []byte) any {
	if certificate, err := x509.ParseCertificate(der); err == nil {
		return certificate.PublicKey
	}
	key, _ := x509.ParsePKIXPublicKey(der)
	return key
}

// keyBytes reads PEM, base64 or hex.
func keyBytes(text string) []byte {
	if parts := strings.Split(text, "-----"); len(parts) > 2 {
		text = parts[2]
	}
	bare := strings.Join(strings.Fields(text), "")
	if key := fromHex(bare); key != nil {
		return key
	}
	return fromBase64(bare)
}

func fromHex(text string) []byte {
	if data, err := hex.DecodeString(text); err == nil {
		return data
	}
	return nil
}

func fromBase64Url(text string) []byte {
	return fromBase64(strings.NewReplacer("-", "+", "_", "/").Replace(text))
}

func fromBase64(text string) []byte {
	if data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "=")); err == nil {
		return data
	}
	return nil
}
`
