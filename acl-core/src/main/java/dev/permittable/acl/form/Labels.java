package dev.permittable.acl.form;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;

/** The form's words in one language. Unlike a bundle look-up, it ignores the JVM's own locale. */
record Labels(String language, ResourceBundle words) {
  private static final Labels ENGLISH = load("en");
  private static final Map<String, Labels> OTHERS = Map.of("fr", load("fr"), "ja", load("ja"));

  static Labels of(Locale locale) {
    return OTHERS.getOrDefault(locale.getLanguage(), ENGLISH);
  }

  String get(String key, Object... arguments) {
    return String.format(Locale.forLanguageTag(language), words.getString(key), arguments);
  }

  private static Labels load(String language) {
    String file = "labels_" + language + ".properties";
    try (InputStream in = Objects.requireNonNull(Labels.class.getResourceAsStream(file), file)) {
      return new Labels(language, new PropertyResourceBundle(in));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
