package dev.permittable.acl.spring.admin;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The pieces that the pages are made of. */
final class Parts {
  private Parts() {}

  static Html heading(String title, Object detail) {
    return Html.of("<h1><bdi>{}</bdi></h1><p class='lead'>{}</p>", title, detail);
  }

  static Html card(String title, String hint, Html... content) {
    return Html.of(
        "<section class='card'><h2>{}</h2>{}{}</section>",
        title,
        Html.when(!hint.isEmpty(), "<p class='hint'>{}</p>", hint),
        List.of(content));
  }

  static <T> Html list(List<T> items, String whenEmpty, Function<T, Html> item) {
    if (items.isEmpty()) {
      return Html.of("<p class='empty'>{}</p>", whenEmpty);
    }
    return Html.of(
        "<ul class='list'>{}</ul>",
        items.stream().map(each -> Html.of("<li>{}</li>", item.apply(each))).toList());
  }

  /** A line of a list: what it is, a remark under that, and what can be done with it. */
  static Html item(Object title, Object remark, Html control) {
    return Html.of("<div>{}<small><bdi>{}</bdi></small></div>{}", title, remark, control);
  }

  static Html code(String text) {
    return Html.of("<code><bdi>{}</bdi></code>", text);
  }

  static Html field(String label, String name, String value) {
    return field(label, name, value, List.of());
  }

  static Html field(String label, String name, String value, Collection<String> suggestions) {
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

  static Html select(String label, String name, String selected, Collection<String> values) {
    return Html.of(
        "<label>{}<select name='{}'>{}</select></label>",
        label,
        name,
        values.stream().map(value -> Html.option(value, value, selected)).toList());
  }

  static Html hidden(EntityRef entity) {
    return Html.of(
        "{}{}",
        Html.hidden("type", entity.type()),
        Html.hidden("id", Objects.requireNonNull(entity.id())));
  }

  /** A form that only asks. */
  static Html query(Link action, String button, Html... fields) {
    return Html.of(
        "<form action='{}' class='inline'>{}<button>{}</button></form>",
        action,
        List.of(fields),
        button);
  }

  /** A form that changes something. */
  static Html command(Visit visit, Link action, String button, Html... fields) {
    return visit.form(action, "inline", Html.of("{}<button>{}</button>", List.of(fields), button));
  }

  /** A button that takes one item off a list. */
  static Html remove(Visit visit, Link action, String verb, Object what) {
    return visit.form(
        action,
        "remove",
        Html.of("<button class='quiet' aria-label='{} {}'>{}</button>", verb, what, verb));
  }

  /** A button that cannot be undone, behind a second click. */
  static Html delete(Visit visit, Link action, String warning, String button) {
    return Html.of(
        "<details class='danger'><summary>Delete…</summary>{}</details>",
        visit.form(action, "", Html.of("<p>{}</p><button>{}</button>", warning, button)));
  }
}
