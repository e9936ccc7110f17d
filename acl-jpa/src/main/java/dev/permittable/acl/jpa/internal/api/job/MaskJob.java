package dev.permittable.acl.jpa.internal.api.job;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Seeds the entities of a class, and may also bring their seeded entries in line with the mask. */
public record MaskJob(Batches batches, Class<?> type, boolean corrects) {

  public Maintenance.Progress run() {
    Tally total = new Tally(0, 0, 0, batches.after());
    while (true) {
      // The ids are read in a transaction of their own, so that the next one's snapshot on MariaDB
      // begins only after it has locked the entities.
      String after = total.lastId();
      List<EntityLoader.Found> page =
          batches.inTransaction(
              scope -> scope.loader.page(scope.model.permittable(type), after, batches.size()));
      if (page.isEmpty()) {
        return total;
      }
      total = batches.reported(total.plus(batches.inTransaction(scope -> apply(scope, page))));
    }
  }

  private Hierarchy hierarchy(SessionScope scope) {
    return scope.model.permittable(type).hierarchy();
  }

  private Tally apply(SessionScope scope, List<EntityLoader.Found> page) {
    Hierarchy hierarchy = hierarchy(scope);
    List<String> ids = page.stream().map(EntityLoader.Found::id).toList();
    Set<String> present =
        batches.dryRun() ? Set.copyOf(ids) : scope.locks.existing(hierarchy, ids).keySet();
    LocalDateTime now = scope.store.now();
    Map<List<Object>, List<Object>> wanted = new LinkedHashMap<>();
    for (EntityLoader.Found found : page) {
      if (present.contains(found.id())) {
        EntryStore.seeds(
                new EntityRef(hierarchy.entityType(), found.id()),
                scope.model.permittable(found.type()).spec(),
                scope.access.tenant(),
                now)
            .forEach(row -> wanted.put(AclTable.ENTRY.keyOf(row), row));
      }
    }
    List<List<Object>> stale = new ArrayList<>();
    for (Entry entry : stored(scope, hierarchy, present)) {
      List<Object> row =
          EntryStore.row(
              entry.entity(),
              entry.subjectKey(),
              entry.route(),
              entry.value(),
              true,
              scope.access.tenant(),
              now);
      List<Object> key = AclTable.ENTRY.keyOf(row);
      if (!corrects || entry.origin() == Permission.Origin.EDITED || row.equals(wanted.get(key))) {
        wanted.remove(key);
      } else if (!wanted.containsKey(key)) {
        stale.add(row);
      }
    }
    if (!batches.dryRun()) {
      scope.store.seed(wanted.values());
      scope.store.unseed(stale);
    }
    return new Tally(page.size(), wanted.size(), stale.size(), ids.get(ids.size() - 1));
  }

  /** Of the edited entries, which may be very many, only those that a seed could collide with. */
  private static List<Entry> stored(SessionScope scope, Hierarchy hierarchy, Set<String> ids) {
    Jdbc jdbc = scope.jdbc;
    List<String> inMasks =
        hierarchy.classes().stream()
            .flatMap(entityClass -> entityClass.spec().maskSubjects())
            .distinct()
            .toList();
    return scope.store.read(
        Sql.of("entity_type = ?", hierarchy.entityType())
            .and(jdbc.in("entity_id", ids))
            .and(Sql.of("seeded").or(jdbc.in("subject", inMasks))),
        Sql.of(""));
  }
}
