package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** An address with its query encoded. */
public record Address(String address) {
  /** Leaves out an empty value, which every page reads like a missing one. */
  public Address with(String name, Object value) {
    String text = value.toString();
    char separator = address.contains("?") ? '&' : '?';
    return text.isEmpty()
        ? this
        : new Address(
            address + separator + name + '=' + URLEncoder.encode(text, StandardCharsets.UTF_8));
  }

  public Address with(EntityRef entity) {
    return with("type", entity.type()).with("id", Objects.requireNonNull(entity.id()));
  }

  public Html around(Object text) {
    return Html.of("<a href='{}'><bdi>{}</bdi></a>", address, text);
  }

  @Override
  public String toString() {
    return address;
  }
}
