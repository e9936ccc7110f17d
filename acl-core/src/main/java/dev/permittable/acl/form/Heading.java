package dev.permittable.acl.form;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import org.jspecify.annotations.Nullable;

/** Whom a row is for. Users choose their names, so a name never appears without its type and id. */
record Heading(String title, String detail) {
  static Heading of(@Nullable Subject subject, Captions captions, Labels labels) {
    if (subject == null) {
      return new Heading(labels.get("everyone"), "");
    }
    return captions
        .nameOf(subject)
        .map(name -> new Heading(name, subject.toString()))
        .orElseGet(() -> new Heading(subject.toString(), ""));
  }

  String text() {
    return detail.isEmpty() ? title : title + " (" + detail + ")";
  }

  Html html() {
    return Html.of(
        "<bdi>{}</bdi>{}",
        title,
        Html.when(!detail.isEmpty(), " <small><bdi>{}</bdi></small>", detail));
  }
}
