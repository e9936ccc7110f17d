package dev.permittable.acl.jpa.internal.entry;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The stored entries that name one subject, across entities. */
public final class HeldEntries {
  private HeldEntries() {}

  public static List<Permission> page(Work work, Object subject, int offset, int limit) {
    work.autoFlush();
    Who who = work.subjects().resolve(subject);
    Jdbc jdbc = work.jdbc();
    Sql declared =
        Sql.any(
            work.model().entityTypes().values().stream()
                .map(
                    hierarchy ->
                        Sql.of("entity_type = ?", hierarchy.entityType())
                            .and(jdbc.in("route", hierarchy.routes())))
                .toList());
    List<Entry> entries =
        work.entries()
            .read(
                Sql.of("subject = ? and tenant = ?", who.key(), work.tenant())
                    .and(declared)
                    .and(Sql.truth(who.saved())),
                Sql.of(" order by entity_type, route, entity_id?", Jdbc.page(offset, limit)));
    Map<EntityRef, Class<?>> classes = classes(work, entries);
    List<Permission> page = new ArrayList<>();
    for (Entry entry : entries) {
      Class<?> type =
          classes.getOrDefault(entry.entity(), hierarchy(work, entry.entity().type()).rootClass());
      RouteSpec route = work.model().permittable(type).spec().routes().get(entry.route());
      page.add(route == null ? entry : entry.under(route));
    }
    return page;
  }

  /** Where subclasses may have other masks, an entry's default depends on the class of its row. */
  private static Map<EntityRef, Class<?>> classes(Work work, List<Entry> entries) {
    Map<EntityRef, Class<?>> classes = new HashMap<>();
    entries.stream()
        .map(Entry::entity)
        .collect(Collectors.groupingBy(EntityRef::type))
        .forEach(
            (type, entities) -> {
              Hierarchy hierarchy = hierarchy(work, type);
              if (hierarchy.classes().size() > 1) {
                new Loader(work, hierarchy)
                    .many(
                        entities.stream()
                            .map(entity -> Objects.requireNonNull(entity.id()))
                            .toList())
                    .forEach(
                        (id, entity) ->
                            classes.put(new EntityRef(type, id), Model.classOf(entity)));
              }
            });
    return classes;
  }

  private static Hierarchy hierarchy(Work work, String type) {
    return Objects.requireNonNull(work.model().entityTypes().get(type));
  }
}
