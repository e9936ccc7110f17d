package dev.permittable.acl.form;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.Captions.Effect;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.form.internal.Html;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Renders the form, and the subject-by-route grid at its centre. */
final class Fieldset {
  private final Grid grid;
  private final PostedChanges changes;
  private final Captions captions;
  private final Labels labels;
  private final Controls controls;
  private final EndControls ends;

  Fieldset(
      Grid grid,
      PostedChanges changes,
      Captions captions,
      Labels labels,
      @Nullable EndText editableEnds) {
    this.grid = grid;
    this.changes = changes;
    this.captions = captions;
    this.labels = labels;
    this.controls = new Controls(labels);
    this.ends =
        new EndControls(
            Objects.requireNonNullElse(editableEnds, new EndText(Clock.systemUTC())),
            editableEnds != null,
            labels,
            controls);
  }

  Html render(Permissions permissions, int page, boolean more) {
    EntityRef entity = permissions.entity();
    Html content =
        grid.routes().isEmpty()
            ? Html.of("<p class='acl-no-routes'>{}</p>", labels.get("noRoutes"))
            : entries(entity, permissions::implied, more);
    // The entity's field comes last, so that its absence gives away a post that was cut short.
    return Html.of(
        "<fieldset class='acl-form' lang='{}'><legend>{}</legend>{}{}\n{}{}</fieldset>\n",
        labels.language(),
        labels.get("legend"),
        Html.hidden(Post.PAGE, Integer.toString(page)),
        new RefusalNotice(changes, captions, labels, controls, ends).render(),
        content,
        Html.hidden(Post.ENTITY, Hidden.entity(entity)));
  }

  private Html entries(EntityRef entity, Function<String, List<String>> implied, boolean more) {
    List<Html> rows =
        IntStream.range(0, grid.subjects().size()).mapToObj(row -> row(row, entity)).toList();
    Html additions =
        new Additions(grid.routes(), changes, labels, controls, ends)
            .render(captions.hint().orElse(labels.get("hint")));
    return Html.of(
        """
        <div class='acl-scroll'><table class='acl-grid' aria-label='{}'>
        <thead><tr><th scope='col'>{}</th>{}</tr></thead>
        <tbody>{}</tbody></table></div>{}
        {}""",
        labels.get("grid"),
        labels.get("subject"),
        grid.routes().stream().map(route -> column(route, implied.apply(route))).toList(),
        rows,
        Html.when(more, "<p class='acl-more'>{}</p>", labels.get("more")),
        additions);
  }

  private Html column(String route, List<String> lower) {
    return Html.of(
        "<th scope='col'>{}{}</th>",
        route,
        Html.when(
            !lower.isEmpty(),
            " <small class='acl-implies'>{}</small>",
            labels.get("includes", String.join(", ", lower))));
  }

  private Html row(int index, EntityRef entity) {
    Subject subject = grid.subjects().get(index);
    List<Cell> cells = grid.row(subject);
    Heading who = Heading.of(subject, captions, labels);
    return Html.of(
        "<tr data-subject='{}'><th scope='row'>{}{}{}{}</th>{}</tr>\n",
        Hidden.subject(subject),
        who.html(),
        Html.hidden(Post.rowField(index, "entity"), Hidden.entity(entity)),
        Html.hidden(Post.rowField(index, "subject"), Hidden.subject(subject)),
        Html.hidden(
            Post.rowField(index, "shown"),
            Hidden.shown(cells.stream().map(cell -> grid.state(cell.key())).toList())),
        cells.stream().map(cell -> cell(index, who.text(), cell)).toList());
  }

  private Html cell(int row, String who, Cell cell) {
    Optional<Effect> effect = captions.effectOf(cell);
    boolean inherited = cell.value() == Access.UNSET && effect.map(Effect::inherited).orElse(false);
    List<String> states = new ArrayList<>();
    if (cell.changed() || !inherited) {
      states.add(cell.changed() ? "changed" : "default");
    }
    if (inherited) {
      states.add("inherited");
    }
    String field = Post.rowField(row, cell.route());
    String id = "acl-row-" + row + '-' + grid.routes().indexOf(cell.route());
    FieldError error = changes.cellErrors.get(cell.key());
    Html options =
        controls.choices(
            changes.typed.getOrDefault(cell.key(), Choice.of(cell.value()).word()),
            cell.changed() ? grid.maskValue(cell.key()) : null);
    return Html.of(
        "<td data-route='{}' data-state='{}' data-value='{}'><select name='{}' aria-label='{}'{}>{}</select> <span class='acl-about' id='{}-about'>{}{}</span>{}{}</td>",
        cell.route(),
        String.join(" ", states),
        Choice.of(cell.value()).word(),
        field,
        labels.get("cell", who, cell.route()),
        controls.identify(id, id + "-about", error),
        options,
        id,
        states.stream()
            .map(state -> Html.of("<small class='acl-{}'>{}</small> ", state, labels.get(state)))
            .toList(),
        effect.map(Fieldset::effect).orElse(Html.NONE),
        controls.error(id, error),
        ends.ofCell(
            Post.rowField(row, Post.END_OF + cell.route()),
            id + "-until",
            labels.get("cell", who, cell.route()),
            grid.state(cell.key()).end(),
            changes.typedEnds.get(cell.key()),
            changes.endErrors.get(cell.key())));
  }

  private static Html effect(Effect effect) {
    String link = effect.link();
    return Html.of(
        "<small class='acl-{}'>{}</small>",
        effect.allowed() ? "allowed" : "denied",
        link == null ? effect.text() : Html.of("<a href='{}'>{}</a>", link, effect.text()));
  }
}
