package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.EntityNames;
import dev.permittable.acl.spring.internal.admin.part.PagedList;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The first page: the entities of one type, to pick one from. */
public record EntitiesPage(Acl acl, EntityNames rows) implements AdminPage {
  @Override
  public Reply show(AdminRequest request) {
    Map<String, Class<?>> types = new TreeMap<>(acl.catalog().entityTypes());
    Html heading = Parts.heading("Entities", "Pick one to see and change who may do what with it.");
    if (types.isEmpty()) {
      return Reply.of(
          "Entities", Html.of("{}<p class='card'>No entity is marked @Permittable.</p>", heading));
    }
    String type =
        request.exact("type").isEmpty() ? types.keySet().iterator().next() : request.exact("type");
    Class<?> entities = types.get(type);
    if (entities == null) {
      return Reply.missing("entity type " + Names.quote(type));
    }
    Address here = request.link("");
    String text = request.typed("q");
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
        PagedList.read(
                request,
                "page",
                (offset, limit) ->
                    List.<Object>copyOf(rows.containing(entities, text, offset, limit)))
            .render(
                here.with("type", type).with("q", text),
                "Nothing found.",
                entity -> item(request, entity));
    return Reply.of(
        "Entities",
        Html.of(
            "{}<nav class='types' aria-label='Types'>{}</nav><section class='card'><div class='columns'>{}{}</div>{}</section>",
            heading,
            tabs,
            Parts.query(here, "Search", Html.hidden("type", type), Parts.field("Name", "q", text)),
            Parts.query(
                request.link("/entity"),
                "Open",
                Html.hidden("type", type),
                Parts.field("Id", "id", "")),
            list));
  }

  private Html item(AdminRequest request, Object entity) {
    EntityRef ref = acl.on(entity).entity();
    Optional<String> name = rows.nameOf(entity);
    return Parts.item(
        request.link("/entity").with(ref).around(name.orElse(ref.toString())),
        name.isPresent() ? ref : "",
        Html.NONE);
  }
}
