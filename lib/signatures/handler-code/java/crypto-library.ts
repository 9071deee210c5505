export const cryptoLibrary = String.raw`
/** Opens a compact JWE with RSA-OAEP-256 and AES-GCM. */
private static byte[] decrypt(byte[] body, String privateKey) {
    var wrapped = jsonText(parseJson(body), "payload");
    var parts = (wrapped.isEmpty() ? new String(body, UTF_8).strip() : wrapped).split("\\.");
    if (parts.length != 5) {
        return new byte[0];
    }
    try {
        var rsaKey = KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(keyBytes(privateKey)));
        var rsa = Cipher.getInstance("RSA/ECB/OAEPPadding");
        // Left to itself, Java would use SHA-1 for MGF1.
        rsa.init(Cipher.DECRYPT_MODE, rsaKey, new OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT));
        var key = new SecretKeySpec(rsa.doFinal(fromBase64Url(parts[1])), "AES");
        var aes = Cipher.getInstance("AES/GCM/NoPadding");
        aes.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(128, fromBase64Url(parts[2])));
        aes.updateAAD(parts[0].getBytes(UTF_8));
        var plaintext = aes.doFinal(concat(fromBase64Url(parts[3]), fromBase64Url(parts[4])));
        if (!jsonText(parseJson(fromBase64Url(parts[0])), "zip").equals("DEF")) {
            return plaintext;
        }
        return new InflaterInputStream(new ByteArrayInputStream(plaintext), new Inflater(true)).readNBytes(8 << 20);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
        return new byte[0];
    }
}

private static byte[] hmacOf(String hash, byte[] key, byte[] message) {
    try {
        var mac = Mac.getInstance("Hmac" + hash.replace("-", ""));
        mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
        return mac.doFinal(message);
    } catch (GeneralSecurityException e) {
        throw new IllegalStateException(e);
    }
}

private static String checksum(byte[] data) {
    var crc = new CRC32();
    crc.update(data);
    return Long.toString(crc.getValue());
}

private static boolean verifyRsa(String hash, byte[] key, byte[] message, byte[] signature) {
    return isSigned(hash.replace("-", "") + "withRSA", null, "RSA", key, message, signature);
}

private static boolean verifyPss(String hash, byte[] key, byte[] message, byte[] signature) {
    var pss = new PSSParameterSpec(hash, "MGF1", new MGF1ParameterSpec(hash), digest(hash, message).length, 1);
    return isSigned("RSASSA-PSS", pss, "RSA", key, message, signature);
}

private static boolean verifyEcdsa(String hash, byte[] key, byte[] message, byte[] signature) {
    return isSigned(hash.replace("-", "") + "withECDSA", null, "EC", key, message, signature);
}

private static boolean verifyEd25519(byte[] key, byte[] message, byte[] signature) {
    // Java takes the 32 bytes only inside this DER header.
    var der = key.length == 32 ? concat(fromHex("302a300506032b6570032100"), key) : key;
    return isSigned("Ed25519", null, "Ed25519", der, message, signature);
}

private static boolean isSigned(
        String algorithm, AlgorithmParameterSpec parameters, String keyType, byte[] key, byte[] message, byte[] signature) {
    try {
        var verifier = Signature.getInstance(algorithm);
        if (parameters != null) {
            verifier.setParameter(parameters);
        }
        verifier.initVerify(publicKey(keyType, key));
        verifier.update(message);
        return verifier.verify(signature);
    } catch (SignatureException e) {
        return false;
    } catch (GeneralSecurityException e) {
        throw new IllegalStateException(e);
    }
}

private static PublicKey publicKey(String type, byte[] der) throws GeneralSecurityException {
    try {
        return KeyFactory.getInstance(type).generatePublic(new X509EncodedKeySpec(der));
    } catch (InvalidKeySpecException e) {
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)).getPublicKey();
    }
}

private static byte[] digest(String hash, byte[] data) {
    try {
        return MessageDigest.getInstance(hash).digest(data);
    } catch (GeneralSecurityException e) {
        throw new IllegalStateException(e);
    }
}

/** From PEM, base64 or hex. */
private static byte[] keyBytes(String text) {
    var bare = (text.contains("-----") ? text.split("-----")[2] : text).replaceAll("\\s", "");
    return bare.matches("[0-9a-fA-F]+") ? fromHex(bare) : fromBase64(bare);
}
`
