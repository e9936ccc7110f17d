package dev.permittable.acl.jpa.internal.maintenance;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.Entry;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Seeds the entities of a class, and may also bring their seeded entries in line with the mask. */
public final class MaskJob {
  private final Batches batches;
  private final Class<?> type;
  private final boolean corrects;

  public MaskJob(Batches batches, Class<?> type, boolean corrects) {
    this.batches = batches;
    this.type = type;
    this.corrects = corrects;
  }

  public Maintenance.Progress run() {
    Tally total = new Tally(0, 0, 0, batches.after());
    while (true) {
      // The ids are read in a transaction of their own, so that the next one's snapshot on MariaDB
      // begins only after it has locked the entities.
      String after = total.lastId();
      List<Loader.Found> page =
          batches.inTransaction(
              work -> new Loader(work, hierarchy(work)).page(type, after, batches.size()));
      if (page.isEmpty()) {
        return total;
      }
      total = batches.reported(total.plus(batches.inTransaction(work -> apply(work, page))));
    }
  }

  private Hierarchy hierarchy(Work work) {
    return work.model().permittable(type).hierarchy();
  }

  private Tally apply(Work work, List<Loader.Found> page) {
    Hierarchy hierarchy = hierarchy(work);
    List<String> ids = page.stream().map(Loader.Found::id).toList();
    Set<String> present =
        batches.dryRun() ? Set.copyOf(ids) : work.locks().existing(hierarchy, ids);
    LocalDateTime now = work.now();
    Map<List<Object>, List<Object>> wanted = new LinkedHashMap<>();
    for (Loader.Found found : page) {
      if (present.contains(found.id())) {
        EntryStore.seeds(
                new EntityRef(hierarchy.entityType(), found.id()),
                work.model().permittable(found.type()).spec(),
                work.tenant(),
                now)
            .forEach(row -> wanted.put(AclTable.ENTRY.keyOf(row), row));
      }
    }
    List<List<Object>> stale = new ArrayList<>();
    for (Entry entry : stored(work, hierarchy, present)) {
      List<Object> row =
          EntryStore.row(
              entry.entity(),
              entry.subjectKey(),
              entry.route(),
              entry.value(),
              true,
              work.tenant(),
              now);
      List<Object> key = AclTable.ENTRY.keyOf(row);
      if (!corrects || entry.origin() == Permission.Origin.EDITED || row.equals(wanted.get(key))) {
        wanted.remove(key);
      } else if (!wanted.containsKey(key)) {
        stale.add(row);
      }
    }
    if (!batches.dryRun()) {
      work.entries().put(wanted.values());
      work.writer().delete(AclTable.ENTRY, stale);
    }
    return new Tally(page.size(), wanted.size(), stale.size(), ids.get(ids.size() - 1));
  }

  /** Of the edited entries, which may be very many, only those that a seed could collide with. */
  private static List<Entry> stored(Work work, Hierarchy hierarchy, Set<String> ids) {
    Jdbc jdbc = work.jdbc();
    List<String> inMasks =
        hierarchy.classes().stream()
            .flatMap(entityClass -> entityClass.spec().maskSubjects())
            .distinct()
            .toList();
    return work.entries()
        .read(
            Sql.of("entity_type = ?", hierarchy.entityType())
                .and(jdbc.in("entity_id", ids))
                .and(Sql.of("seeded").or(jdbc.in("subject", inMasks))),
            Sql.of(""));
  }
}
