package dev.permittable.acl.jpa.table.limit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Text that tends to break parsers, encoders and collations. */
final class Hostile {
  private static final List<String> STORABLE =
      List.of(
          "a",
          "A",
          "1",
          "01",
          " ",
          "'",
          "''",
          "\"",
          "`",
          "\\",
          "\\\\",
          "%",
          "_",
          "*",
          "#",
          "#*",
          "?",
          "?1",
          ":",
          ":a",
          ",",
          "\\,",
          "%2C",
          ";",
          "|",
          "/",
          "=",
          "--",
          "/*",
          "{h-schema}",
          "${a}",
          "\n",
          "\t",
          "é",
          "e\u0301",
          "ß",
          "ss",
          "İ",
          "😀",
          "😁",
          "\u200b",
          "\u202e",
          "\ufffd",
          "<script>",
          "&amp;",
          "' or '1'='1",
          "null",
          "role",
          "role:a");
  private static final List<String> UNSTORABLE = List.of("\0", "\ud83d", "\ude00");

  private Hostile() {}

  /** Text that every database can hold; it may be empty. */
  static Arbitrary<String> storable() {
    return joined(Arbitraries.of(STORABLE));
  }

  /** The same, now and then with a NUL or half a surrogate pair. */
  static Arbitrary<String> any() {
    return joined(Arbitraries.of(Stream.concat(STORABLE.stream(), UNSTORABLE.stream()).toList()));
  }

  static boolean isStorable(String text) {
    return text.indexOf('\0') < 0 && UTF_8.newEncoder().canEncode(text);
  }

  /** Other texts that a careless comparison would take for this one. */
  static List<String> lookalikes(String text) {
    return Stream.of(
            text + " ",
            text + "\u200b",
            text.strip(),
            text.toUpperCase(Locale.ROOT),
            text.toLowerCase(Locale.ROOT),
            Normalizer.normalize(text, Normalizer.Form.NFC),
            Normalizer.normalize(text, Normalizer.Form.NFD),
            text.replace("😀", "😁"),
            text.replaceAll("[%_*?]", "a"),
            text.replace("\\", ""),
            "%")
        .filter(other -> !other.equals(text) && !other.isBlank() && isStorable(other))
        .distinct()
        .toList();
  }

  private static Arbitrary<String> joined(Arbitrary<String> pieces) {
    return pieces.list().ofMaxSize(5).map(list -> String.join("", list));
  }
}
