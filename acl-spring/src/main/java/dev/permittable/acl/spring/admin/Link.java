package dev.permittable.acl.spring.admin;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** An address with its query encoded. */
record Link(String address) {
  /** Leaves out an empty value, which every page reads like a missing one. */
  Link with(String name, Object value) {
    String text = value.toString();
    char separator = address.contains("?") ? '&' : '?';
    return text.isEmpty()
        ? this
        : new Link(
            address + separator + name + '=' + URLEncoder.encode(text, StandardCharsets.UTF_8));
  }

  Link with(EntityRef entity) {
    return with("type", entity.type()).with("id", Objects.requireNonNull(entity.id()));
  }

  Html around(Object text) {
    return Html.of("<a href='{}'><bdi>{}</bdi></a>", address, text);
  }

  @Override
  public String toString() {
    return address;
  }
}
