package dev.permittable.acl.form;

import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.form.internal.Html;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Shows the ends of entries.
 *
 * @param editable whether it also renders inputs for them
 */
record EndControls(EndText text, boolean editable, Labels labels, Controls controls) {
  String until(Instant end) {
    return labels.get("until", text.text(end));
  }

  /** Says that an end is no loan: a week's allow over a ban lifts the ban for good. */
  Html warning(String id) {
    return Html.of(
        "<small class='acl-end-warning' id='{}'>{}</small>", id, labels.get("endWarning"));
  }

  /** Under a cell: its end, which unfolds to an input. */
  Html ofCell(
      String field,
      String id,
      String name,
      @Nullable Instant end,
      @Nullable String typed,
      @Nullable FieldError error) {
    if (!editable) {
      return end == null
          ? Html.NONE
          : Html.of("<small class='acl-end acl-ends'>{}</small>", until(end));
    }
    return Html.of(
        "<details class='acl-end{}'{}><summary>{}</summary>{} <small>{}</small> {}{}</details>",
        end == null ? "" : " acl-ends",
        Html.when((typed != null && !typed.equals(text.input(end))) || error != null, " open"),
        end == null ? labels.get("noEnd") : until(end),
        text.field(
            Html.of(
                " name='{}' aria-label='{}'{}",
                field,
                labels.get("endOf", name),
                controls.identify(id, id + "-warning", error)),
            typed == null ? text.input(end) : typed),
        labels.get("endHint", text.zone()),
        warning(id + "-warning"),
        controls.error(id, error));
  }
}
