package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The stored entries that name one subject or end in a period, across entities. */
public record SubjectEntries(
    Model model,
    SessionAccess access,
    Jdbc jdbc,
    SubjectResolver subjects,
    PendingRows pending,
    EntryStore store,
    EntityLoader loader) {
  public List<Permission> page(Object subject, int offset, int limit) {
    pending.autoFlush();
    ResolvedSubject named = subjects.resolve(subject);

    return page(
        Sql.of("subject = ?", named.key()).and(Sql.truth(named.saved())),
        "entity_type, route, entity_id",
        Jdbc.page(offset, limit));
  }

  public List<Permission> ending(Instant from, Instant until, int offset, int limit) {
    if (Ends.checked(until).isBefore(Ends.checked(from))) {
      throw new IllegalArgumentException(
          "The period ends at " + until + ", before its start at " + from + "; swap the two");
    }
    pending.autoFlush();
    return page(
        Sql.of("expires_at >= ? and expires_at < ?", Times.stored(from), Times.stored(until)),
        "expires_at, entity_type, entity_id, subject, route",
        Jdbc.page(offset, limit));
  }

  private List<Permission> page(Sql condition, String order, Sql part) {
    Sql declared =
        Sql.any(
            model.entityTypes().values().stream()
                .map(
                    hierarchy ->
                        Sql.of("entity_type = ?", hierarchy.entityType())
                            .and(jdbc.in("route", hierarchy.routes())))
                .toList());
    List<Entry> entries =
        store.read(
            condition.and(Sql.of("tenant = ?", access.tenant())).and(declared),
            Sql.of(" order by " + order + "?", part));
    Map<EntityRef, Class<?>> classes = classes(entries);
    List<Permission> page = new ArrayList<>();
    for (Entry entry : entries) {
      Class<?> type =
          classes.getOrDefault(entry.entity(), hierarchy(entry.entity().type()).rootClass());
      RouteSpec route = model.permittable(type).spec().routes().get(entry.route());
      page.add(route == null ? entry : entry.under(route));
    }
    return page;
  }

  /** Where subclasses may have other masks, an entry's default depends on the class of its row. */
  private Map<EntityRef, Class<?>> classes(List<Entry> entries) {
    Map<EntityRef, Class<?>> classes = new HashMap<>();
    entries.stream()
        .map(Entry::entity)
        .collect(Collectors.groupingBy(EntityRef::type))
        .forEach(
            (type, entities) -> {
              Hierarchy hierarchy = hierarchy(type);
              if (hierarchy.classes().size() > 1) {
                loader
                    .many(
                        hierarchy,
                        entities.stream()
                            .map(entity -> Objects.requireNonNull(entity.id()))
                            .toList())
                    .forEach(
                        (id, entity) ->
                            classes.put(new EntityRef(type, id), MappedUnit.classOf(entity)));
              }
            });
    return classes;
  }

  private Hierarchy hierarchy(String type) {
    return Objects.requireNonNull(model.entityTypes().get(type));
  }
}
