package dev.permittable.acl.form;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Reads a rendered form as a browser would. */
final class Browser {
  private Browser() {}

  static Document parse(PermissionForm form) {
    return Jsoup.parse("<form>" + form.render(Locale.ENGLISH) + "</form>");
  }

  /** What the form posts, after the given names are set to the values that follow them. */
  static Map<String, String> fill(PermissionForm form, String... namesAndValues) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (var field : parse(form).forms().get(0).formData()) {
      fields.put(field.key(), field.value().replaceAll("\r\n|\r|\n", "\r\n"));
    }
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return fields;
  }

  static Map<String, String> adding(
      PermissionForm form, String subject, String route, String value) {
    return fill(
        form, "acl.add.0.subject", subject, "acl.add.0.route", route, "acl.add.0.value", value);
  }
}
