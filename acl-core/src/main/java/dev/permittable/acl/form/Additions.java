package dev.permittable.acl.form;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Renders the rows in which users add entries. */
record Additions(
    List<String> routes,
    PostedChanges changes,
    Labels labels,
    Controls controls,
    EndControls ends) {
  private static final int ROWS = 2;
  private static final String HINT = "acl-add-hint";
  private static final String WARNING = "acl-add-warning";

  Html render(String hint) {
    SortedMap<Integer, Map<String, String>> rows = new TreeMap<>(changes.additions);
    for (int index = 0; rows.size() < ROWS; index++) {
      rows.putIfAbsent(index, Map.of());
    }
    List<Html> rendered = new ArrayList<>();
    rows.forEach((index, parts) -> rendered.add(row(index, rendered.size() + 1, parts)));
    return Html.of(
        "<fieldset class='acl-add'><legend>{}</legend><p id='{}'>{}</p>{}{}</fieldset>",
        labels.get("add"),
        HINT,
        hint,
        rendered,
        ends.editable() ? ends.warning(WARNING) : Html.NONE);
  }

  private Html row(int index, int number, Map<String, String> parts) {
    Html subject =
        Html.of(
            "<input type='text'{} value='{}' autocomplete='off' autocapitalize='none' spellcheck='false'>",
            attributes(index, "subject", HINT),
            parts.getOrDefault("subject", ""));
    Html route =
        Html.of(
            "<select{}>{}</select>",
            attributes(index, "route", ""),
            routes(parts.getOrDefault("route", "")));
    Html value =
        Html.of(
            "<select{}>{}</select>",
            attributes(index, "value", ""),
            controls.choices(parts.getOrDefault("value", firstValue(index)), null));
    return Html.of(
        "<div class='acl-addition' role='group' aria-label='{}'>{}{}{}{}</div>\n",
        labels.get("addition", number),
        labelled(index, "subject", labels.get("subject"), subject),
        labelled(index, "route", labels.get("route"), route),
        labelled(index, "value", labels.get("value"), value),
        ends.editable()
            ? labelled(
                index,
                "until",
                labels.get("newEnd", ends.text().zone()),
                ends.text()
                    .field(attributes(index, "until", WARNING), parts.getOrDefault("until", "")))
            : Html.NONE);
  }

  /** A row that was posted without a value must not come back set to allow. */
  private String firstValue(int index) {
    return error(index, "value") == null ? Choice.ALLOW.word() : "";
  }

  private List<Html> routes(String typed) {
    String selected = Typed.trim(typed);
    List<Html> options = new ArrayList<>();
    options.add(Html.option("", labels.get("choose"), selected));
    routes.forEach(route -> options.add(Html.option(route, route, selected)));
    if (!selected.isEmpty() && !routes.contains(selected)) {
      options.add(Html.option(typed, typed, typed));
    }
    return options;
  }

  private Html attributes(int index, String part, String describedBy) {
    return Html.of(
        " name='{}'{}",
        Post.additionField(index, part),
        controls.identify(id(index, part), describedBy, error(index, part)));
  }

  private Html labelled(int index, String part, String label, Html control) {
    String id = id(index, part);
    return Html.of(
        "<span><label for='{}'>{}</label> {} {}</span>",
        id,
        label,
        control,
        controls.error(id, error(index, part)));
  }

  private @Nullable FieldError error(int index, String part) {
    String field = Post.additionField(index, part);
    return changes.errors.stream().filter(e -> e.field().equals(field)).findFirst().orElse(null);
  }

  private static String id(int index, String part) {
    return "acl-add-" + index + '-' + part;
  }
}
