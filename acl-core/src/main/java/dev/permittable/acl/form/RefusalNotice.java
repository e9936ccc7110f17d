package dev.permittable.acl.form;

import dev.permittable.acl.form.internal.Html;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Renders why a post was not saved. It links to controls, so those are rendered first. */
record RefusalNotice(
    PostedChanges changes, Captions captions, Labels labels, Controls controls, EndControls ends) {
  Html render() {
    if (!changes.isRefused()) {
      return Html.NONE;
    }
    return Html.of(
        "<div class='acl-refusal' role='alert'><p><strong>{}</strong></p>{}{}</div>",
        labels.get("refused"),
        Html.when(
            !changes.errors.isEmpty(),
            "<ul>{}</ul>",
            changes.errors.stream().map(this::error).toList()),
        changes.differences.isEmpty() ? Html.NONE : differences());
  }

  private Html error(FieldError error) {
    String message = controls.message(error);
    return controls
        .idOf(error)
        .map(id -> Html.of("<li><a href='#{}'>{}</a></li>", id, message))
        .orElseGet(() -> Html.of("<li>{}</li>", message));
  }

  private Html differences() {
    List<Html> headings =
        Stream.of("subject", "route", "shown", "current")
            .map(key -> Html.of("<th scope='col'>{}</th>", labels.get(key)))
            .toList();
    return Html.of(
        "<p>{}</p><table class='acl-differences'><thead><tr>{}</tr></thead><tbody>{}</tbody></table>",
        labels.get("conflict"),
        headings,
        changes.differences.stream().map(this::row).toList());
  }

  private Html row(CellState current) {
    Html who = Heading.of(current.cell().subject(), captions, labels).html();
    return Html.of(
        "<tr><th scope='row'>{}</th><td>{}</td><td>{}</td><td>{}</td></tr>",
        who,
        current.cell().route(),
        state(changes.shown(current.cell().key())),
        state(current));
  }

  private String state(CellState state) {
    Cell cell = state.cell();
    Instant end = state.end();
    return labels.get(
        "state",
        controls.label(cell.value()),
        end != null ? ends.until(end) : labels.get(cell.changed() ? "changed" : "default"));
  }
}
