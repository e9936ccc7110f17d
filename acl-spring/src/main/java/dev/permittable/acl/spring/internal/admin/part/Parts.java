package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The pieces that the pages are made of. */
public final class Parts {
  private Parts() {}

  public static Html heading(String title, Object detail) {
    return Html.of("<h1><bdi>{}</bdi></h1><p class='lead'>{}</p>", title, detail);
  }

  public static Html card(String title, String hint, Html... content) {
    return Html.of(
        "<section class='card'><h2>{}</h2>{}{}</section>",
        title,
        Html.when(!hint.isEmpty(), "<p class='hint'>{}</p>", hint),
        List.of(content));
  }

  public static <T> Html list(List<T> items, String whenEmpty, Function<T, Html> item) {
    if (items.isEmpty()) {
      return Html.of("<p class='empty'>{}</p>", whenEmpty);
    }
    return Html.of(
        "<ul class='list'>{}</ul>",
        items.stream().map(each -> Html.of("<li>{}</li>", item.apply(each))).toList());
  }

  /** A line of a list: what it is, a remark under that, and what can be done with it. */
  public static Html item(Object title, Object remark, Html control) {
    return Html.of("<div>{}<small><bdi>{}</bdi></small></div>{}", title, remark, control);
  }

  public static Html code(String text) {
    return Html.of("<code><bdi>{}</bdi></code>", text);
  }

  public static Html field(String label, String name, String value) {
    return field(label, name, value, List.of());
  }

  public static Html field(
      String label, String name, String value, Collection<String> suggestions) {
    return Html.of(
        "<label>{}<input name='{}' value='{}' autocomplete='off' autocapitalize='none'{}></label>{}",
        label,
        name,
        value,
        Html.when(!suggestions.isEmpty(), " list='{}-list'", name),
        Html.when(
            !suggestions.isEmpty(),
            "<datalist id='{}-list'>{}</datalist>",
            name,
            suggestions.stream()
                .map(each -> Html.of("<option value='{}'></option>", each))
                .toList()));
  }

  /** The input for the end of a membership. */
  public static Html until(AdminRequest request) {
    return Html.of(
        "<label class='until'>Until ({}, optional){}</label>",
        request.times().zone(),
        request.times().field(Html.of(" name='until'"), request.raw("until")));
  }

  static String word(Access value) {
    return switch (value) {
      case ALLOW -> "Allow";
      case DENY -> "Deny";
      case UNSET -> "Not set";
    };
  }

  /** Text in the colour of a value. */
  static Html pill(Access value, String text) {
    return Html.of(
        "<span class='pill{}'>{}</span>",
        value == Access.UNSET ? "" : value == Access.ALLOW ? " allowed" : " denied",
        text);
  }

  /** When something ends, if it does. */
  public static Html end(AdminRequest request, @Nullable Instant end) {
    return end == null
        ? Html.NONE
        : Html.of("<span class='pill acl-ends'>Until {}</span>", request.times().text(end));
  }

  public static Html select(String label, String name, String selected, Collection<String> values) {
    return Html.of(
        "<label>{}<select name='{}'>{}</select></label>",
        label,
        name,
        values.stream().map(value -> Html.option(value, value, selected)).toList());
  }

  public static Html hidden(EntityRef entity) {
    return Html.of(
        "{}{}",
        Html.hidden("type", entity.type()),
        Html.hidden("id", Objects.requireNonNull(entity.id())));
  }

  /** A form that only asks. */
  public static Html query(Address action, String button, Html... fields) {
    return Html.of(
        "<form action='{}' class='inline'>{}<button>{}</button></form>",
        action,
        List.of(fields),
        button);
  }

  /** A form that changes something. */
  public static Html command(AdminRequest request, Address action, String button, Html... fields) {
    return request.form(
        action, "inline", Html.of("{}<button>{}</button>", List.of(fields), button));
  }

  /** A button that takes one item off a list. */
  public static Html remove(AdminRequest request, Address action, String verb, Object what) {
    return request.form(
        action,
        "remove",
        Html.of("<button class='quiet' aria-label='{} {}'>{}</button>", verb, what, verb));
  }

  /** A button that cannot be undone, behind a second click. */
  public static Html delete(AdminRequest request, Address action, String warning, String button) {
    return Html.of(
        "<details class='danger'><summary>Delete…</summary>{}</details>",
        request.form(action, "", Html.of("<p>{}</p><button>{}</button>", warning, button)));
  }
}
