package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies entries to another entity, and moves them to another subject. */
public record EntryMoves(EntryWriter writer, Jdbc jdbc, EntryStore store) {
  public void copy(Object from, Object to) {
    EntityRef source = writer.entities().ref(writer.stored(from));
    ResolvedEntity entity = writer.stored(to);
    writer.lock(List.of(entity), true);
    EntityRef target = writer.entities().ref(entity);
    Set<String> declared = writer.entities().own(from).type().spec().routes().keySet();
    List<Entry> copies =
        edited(EntryStore.of(source)).stream()
            .filter(entry -> declared.contains(entry.route()))
            .toList();
    copies.forEach(entry -> entity.type().spec().declared(entry.route()));
    Map<String, RowState> states =
        writer
            .locks()
            .subjects(
                copies.stream()
                    .flatMap(entry -> Stream.ofNullable(entry.subject()))
                    .distinct()
                    .map(writer.subjects()::resolve)
                    .toList(),
                true);
    List<Entry> kept =
        copies.stream()
            .filter(
                entry ->
                    switch (states.getOrDefault(entry.subjectKey(), RowState.PRESENT)) {
                      case PRESENT -> true;
                      case HIDDEN -> entry.value() == Access.DENY;
                      default -> false;
                    })
            .map(entry -> moved(entry, target, entry.subjectKey()))
            .toList();
    writer.pending().beginWrite();
    for (Entry entry : merge(kept, edited(EntryStore.of(target)))) {
      writer
          .afterCommit()
          .report(
              Change.Kind.valueOf(entry.value().name()),
              target,
              entry.route(),
              entry.subject(),
              null);
    }
  }

  /** Refuses a transfer that cannot be made whole, and keeps the receiver from being deleted. */
  public void prepare(ResolvedSubject from, ResolvedSubject to) {
    if (from.key().equals(to.key()) || from.subject().isRole() != to.subject().isRole()) {
      throw new IllegalArgumentException(
          "Nothing can move from "
              + Names.quote(from.subject())
              + " to "
              + Names.quote(to.subject())
              + "; give two subjects, of which both or neither are roles");
    } else if (writer.model().maskSubjects().contains(from.key())) {
      throw new IllegalArgumentException(
          "A mask names "
              + Names.quote(from.subject())
              + ", and masks do not move; change the mask first");
    }
    writer.locks().subject(to, true);
  }

  /** Goes through the subject's index, a thousand entities at a time. */
  public void transfer(ResolvedSubject from, ResolvedSubject to) {
    String latest = jdbc.vendor().latest(false);
    String table = jdbc.name(AclTable.ENTRY);
    Sql own =
        Sql.of("subject = ? and tenant = ? and not seeded", from.key(), writer.access().tenant());
    for (List<Object> range :
        jdbc.query(
            Sql.of(
                "select distinct entity_type, route, access from "
                    + table
                    + " where ? order by 1, 2, 3"
                    + latest,
                own),
            row -> List.<Object>of(row.getString(1), row.getString(2), row.getInt(3)))) {
      Sql among = own.and(Sql.of("entity_type = ? and route = ? and access = ?", range.toArray()));
      List<String> ids = nextIds(among);
      while (!ids.isEmpty()) {
        transfer(from.key(), to.key(), range.get(0).toString(), range.get(1).toString(), ids);
        ids = nextIds(among.and(Sql.of("entity_id > ?", ids.get(ids.size() - 1))));
      }
    }
    writer.afterCommit().reportTransfer(from.subject(), to.subject());
    writer.pending().beginWrite();
  }

  private List<String> nextIds(Sql condition) {
    return jdbc.texts(
        Sql.of(
            "select entity_id from "
                + jdbc.name(AclTable.ENTRY)
                + " where ? order by entity_id?"
                + jdbc.vendor().latest(false),
            condition,
            Jdbc.page(0, Jdbc.CHUNK)));
  }

  private void transfer(String from, String to, String type, String route, List<String> ids) {
    Hierarchy hierarchy = writer.model().entityTypes().get(type);
    Set<String> existing =
        hierarchy == null ? Set.copyOf(ids) : writer.locks().existing(hierarchy, ids).keySet();
    // The bounds keep it quick if the database takes the subject's index.
    Sql entities =
        jdbc.in("entity_id", ids)
            .and(
                Sql.of(
                    "entity_type = ? and route = ? and entity_id between ? and ?",
                    type,
                    route,
                    ids.get(0),
                    ids.get(ids.size() - 1)));
    Map<Boolean, List<Entry>> byOld =
        edited(entities.and(Sql.of("subject in (?, ?)", from, to))).stream()
            .collect(Collectors.partitioningBy(entry -> entry.subjectKey().equals(from)));
    List<Entry> old = byOld.getOrDefault(true, List.of());
    merge(
        old.stream()
            .filter(
                entry ->
                    existing.contains(entry.entity().id())
                        && (entry.value() == Access.DENY
                            || !maskDenies(hierarchy, entry.route(), to)))
            .map(entry -> moved(entry, entry.entity(), to))
            .toList(),
        byOld.getOrDefault(false, List.of()));
    // In one statement: deleting by key, PostgreSQL may go through all the subject's entries for
    // each.
    store
        .recorded()
        .deleteWhere(
            AclTable.ENTRY,
            entities.and(Sql.of("subject = ? and not seeded", from)),
            Change.Kind.TRANSFER);
  }

  private static boolean maskDenies(@Nullable Hierarchy hierarchy, String route, String key) {
    return hierarchy != null
        && hierarchy.classes().stream()
            .flatMap(type -> Stream.ofNullable(type.spec().routes().get(route)))
            .anyMatch(spec -> spec.maskValue(key) == Access.DENY);
  }

  private List<Entry> edited(Sql condition) {
    return store.read(condition.and(Sql.of("not seeded")), Sql.of(jdbc.vendor().latest(true)));
  }

  /** Writes the entries that are stronger than those in their place, and returns them. */
  private List<Entry> merge(List<Entry> coming, List<Entry> there) {
    Map<List<Object>, Entry> byKey =
        there.stream().collect(Collectors.toMap(EntryMoves::keyOf, entry -> entry));
    List<Entry> stronger =
        coming.stream().filter(entry -> beats(entry, byKey.get(keyOf(entry)))).toList();
    store.put(
        stronger.stream().filter(entry -> entry.expiresAt() == null).map(this::row).toList(),
        false);
    store.put(
        stronger.stream()
            .flatMap(
                entry ->
                    Stream.ofNullable(entry.expiresAt()).map(end -> Times.withEnd(row(entry), end)))
            .toList(),
        true);
    return stronger;
  }

  private static boolean beats(Entry one, @Nullable Entry other) {
    if (other == null) {
      return true;
    }
    return one.value() == other.value()
        ? Ends.isBefore(other.expiresAt(), one.expiresAt())
        : one.value() == Access.DENY || other.value() == Access.UNSET;
  }

  private static List<Object> keyOf(Entry entry) {
    return List.of(entry.entity(), entry.subjectKey(), entry.route());
  }

  private static Entry moved(Entry entry, EntityRef entity, String subjectKey) {
    return new Entry(
        entity,
        entry.route(),
        subjectKey,
        entry.value(),
        Access.UNSET,
        entry.origin(),
        null,
        null,
        entry.expiresAt());
  }

  private List<Object> row(Entry entry) {
    return EntryStore.row(
        entry.entity(),
        entry.subjectKey(),
        entry.route(),
        entry.value(),
        false,
        writer.access().tenant(),
        store.now());
  }
}
