package dev.permittable.acl.spring.admin;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The first page: the entities of one type, to pick one from. */
record EntitiesPage(Acl acl, NamedRows rows) implements Page {
  @Override
  public Reply show(Visit visit) {
    Map<String, Class<?>> types = new TreeMap<>(acl.catalog().entityTypes());
    Html heading = Parts.heading("Entities", "Pick one to see and change who may do what with it.");
    if (types.isEmpty()) {
      return Reply.of(
          "Entities", Html.of("{}<p class='card'>No entity is marked @Permittable.</p>", heading));
    }
    String type =
        visit.exact("type").isEmpty() ? types.keySet().iterator().next() : visit.exact("type");
    Class<?> entities = types.get(type);
    if (entities == null) {
      return Reply.missing("entity type " + Names.quote(type));
    }
    Link here = visit.link("");
    String text = visit.typed("q");
    List<Html> tabs =
        types.keySet().stream()
            .map(
                each ->
                    Html.of(
                        "<a href='{}'{}>{}</a>",
                        here.with("type", each),
                        Html.when(each.equals(type), " aria-current='true'"),
                        each))
            .toList();
    Html list =
        Paged.read(
                visit,
                "page",
                (offset, limit) ->
                    List.<Object>copyOf(rows.containing(entities, text, offset, limit)))
            .render(
                here.with("type", type).with("q", text),
                "Nothing found.",
                entity -> item(visit, entity));
    return Reply.of(
        "Entities",
        Html.of(
            "{}<nav class='types' aria-label='Types'>{}</nav><section class='card'><div class='columns'>{}{}</div>{}</section>",
            heading,
            tabs,
            Parts.query(here, "Search", Html.hidden("type", type), Parts.field("Name", "q", text)),
            Parts.query(
                visit.link("/entity"),
                "Open",
                Html.hidden("type", type),
                Parts.field("Id", "id", "")),
            list));
  }

  private Html item(Visit visit, Object entity) {
    EntityRef ref = acl.on(entity).entity();
    Optional<String> name = rows.nameOf(entity);
    return Parts.item(
        visit.link("/entity").with(ref).around(name.orElse(ref.toString())),
        name.isPresent() ? ref : "",
        Html.NONE);
  }
}
