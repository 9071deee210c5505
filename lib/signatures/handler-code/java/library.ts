import { cryptoLibrary } from './crypto-library'

export const library = String.raw`
private static String headerValue(Request request, String name) {
    return request.headers().entrySet().stream()
        .filter(header -> name.equalsIgnoreCase(header.getKey()))
        .flatMap(header -> header.getValue().stream())
        .collect(Collectors.joining(","));
}

private static boolean isStale(double seconds) {
    return Math.abs(Instant.now().getEpochSecond() - seconds) > TOLERANCE_SECONDS;
}

private static double toSeconds(String timestamp) {
    var value = toNumber(timestamp);
    return value >= 1e12 ? value / 1000 : value;
}

private static double toNumber(String text) {
    return text.matches("[0-9]{1,19}") ? Double.parseDouble(text) : 0;
}

private static double isoToSeconds(String text) {
    var iso = text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
    try {
        return OffsetDateTime.parse(iso.matches(".*(Z|[+-]\\d\\d:\\d\\d)") ? iso : iso + "Z").toEpochSecond();
    } catch (DateTimeException e) {
        return 0;
    }
}

private static List<String> splitList(String text, String separator) {
    return Arrays.stream(text.split(Pattern.quote(separator))).map(String::strip).toList();
}

private static String findEntry(List<String> entries, String prefix) {
    return entries.stream().filter(entry -> entry.startsWith(prefix)).findFirst().orElse(prefix).substring(prefix.length());
}

private static String afterPrefix(String text, String prefix) {
    return text.startsWith(prefix) ? text.substring(prefix.length()) : "";
}

private static String removePrefix(String text, String prefix) {
    return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
}

/** Leaves the parts out when one of them has no value. */
private static String optional(String... parts) {
    return List.of(parts).contains("") ? "" : String.join("", parts);
}

private static String queryValue(Request request, String name) {
    var query = request.url().replaceFirst("^[^?]*\\??", "");
    return parseForm(query).getOrDefault(name, List.of("")).get(0);
}

private static String formValue(Request request, String name) {
    return parseForm(new String(request.body(), UTF_8)).getOrDefault(name, List.of("")).get(0);
}

/** Each name with each of its distinct values, both sorted. */
private static String sortedForm(byte[] body) {
    var text = new StringBuilder();
    parseForm(new String(body, UTF_8))
        .forEach((name, values) -> new TreeSet<>(values).forEach(value -> text.append(name).append(value)));
    return text.toString();
}

private static Map<String, List<String>> parseForm(String encoded) {
    var form = new TreeMap<String, List<String>>();
    // URLDecoder throws on a % that starts no escape.
    for (var pair : encoded.replaceAll("%(?![0-9a-fA-F]{2})", "%25").split("&")) {
        var parts = pair.split("=", 2);
        form.computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
            .add(parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    return form;
}

private static String hostOf(String url) {
    return url.replaceFirst("^\\w+://([^/?]*).*", "$1");
}

private static String pathOf(String url) {
    return url.replaceFirst("^\\w+://[^/?]*", "");
}

private static String unescapeUrl(String url) {
    return Pattern.compile("(?i)%(3[ABF]|2[14789ACF]|40)").matcher(url)
        .replaceAll(escape -> Matcher.quoteReplacement(URLDecoder.decode(escape.group(), UTF_8)));
}

/** Keeps a number such as 4000.0 as it was signed. */
private static JsonNode parseJson(byte[] json) {
    try {
        return new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .setNodeFactory(new JsonNodeFactory(true))
            .readTree(json);
    } catch (IOException e) {
        return MissingNode.getInstance();
    }
}

private static List<JsonNode> jsonItems(JsonNode root, String listPath, String itemPath) {
    var items = new ArrayList<JsonNode>();
    jsonAt(root, listPath).forEach(element -> items.add(jsonAt(element, itemPath)));
    return items;
}

private static String jsonText(JsonNode root, String path) {
    return jsonAt(root, path).asText("");
}

private static JsonNode jsonAt(JsonNode root, String path) {
    return path.isEmpty() ? root : root.at("/" + path.replace("~", "~0").replace("/", "~1").replace('.', '/'));
}

private static String toJson(String... namesAndValues) {
    var object = JsonNodeFactory.instance.objectNode();
    for (var i = 0; i < namesAndValues.length; i += 2) {
        object.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return object.toString();
}

${cryptoLibrary.trim()}

private static byte[] concat(byte[]... parts) {
    var joined = new ByteArrayOutputStream();
    for (var part : parts) {
        joined.writeBytes(part);
    }
    return joined.toByteArray();
}

private static byte[] fromHex(String text) {
    try {
        return HexFormat.of().parseHex(text);
    } catch (IllegalArgumentException e) {
        return new byte[0];
    }
}

private static byte[] fromBase64Url(String text) {
    return fromBase64(text.replace('-', '+').replace('_', '/'));
}

private static byte[] fromBase64(String text) {
    try {
        return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
        return new byte[0];
    }
}
`
