package dev.permittable.acl.jpa.decide.model;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;

import dev.permittable.acl.Mask;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Creates, changes, moves and deletes entities, subjects among them. */
final class EntitySteps {
  private static final List<Class<?>> FOLDERS =
      List.of(World.Folder.class, World.Drive.class, World.Vault.class);

  private final Steps steps;
  private final Dice dice;
  private final Facts facts;
  private final EntityManager em;

  EntitySteps(Steps steps) {
    this.steps = steps;
    dice = steps.dice();
    facts = steps.facts();
    em = steps.em();
  }

  void create(Class<?> type) {
    Row row = new Row(type, dice.id(type, Steps.ENTITIES));
    if (isTaken(row)) {
      return;
    }
    facts.principals.remove(row);
    facts.rows.add(row);
    if (World.SUBJECTS.contains(type)) {
      // A new subject starts clean, whatever was stored under its name before.
      facts.forget(row.subject());
    }
    if (World.ITEMS.contains(type) && dice.oneIn(4)) {
      insertBySql(row);
    } else if (FOLDERS.contains(type) && dice.oneIn(3)) {
      persistUnderAnotherMask(row);
    } else if (World.ITEMS.contains(type)
        && steps.mapping().has(Mapping.Trait.DRAFTS)
        && dice.oneIn(2)) {
      persistWithEdits(row);
    } else {
      persist(row, type);
    }
    attributes(type).forEach(attribute -> setAttribute(row, attribute));
    Declared.associations(type).forEach(association -> link(row, association));
  }

  private boolean isTaken(Row row) {
    return Stream.concat(facts.rows.stream(), facts.hidden.stream())
        .anyMatch(
            old ->
                Declared.root(old.type()) == Declared.root(row.type())
                    && old.id().equals(row.id()));
  }

  void change(Row row) {
    if (dice.oneIn(3)) {
      setAttribute(row, dice.pick(attributes(row.type())));
    } else {
      link(row, dice.pick(Declared.associations(row.type())));
    }
  }

  private static List<String> attributes(Class<?> type) {
    return World.SUBJECTS.contains(type)
        ? Stream.concat(Dice.ATTRIBUTES.stream(), Stream.of("duty")).toList()
        : Dice.ATTRIBUTES;
  }

  void delete(Row row) {
    if (steps.mapping().hiding(row.type()) == Mapping.Hiding.SOFT_DELETE) {
      new StateSteps(steps).hide(row);
      return;
    }
    List<Facts.Cell> references =
        facts.cells.keySet().stream().filter(cell -> facts.cells.get(cell).contains(row)).toList();
    if (references.stream()
            .anyMatch(
                cell ->
                    facts.hidden.contains(cell.row())
                        || facts.holdsHidden(cell.row(), cell.attribute()))
        || Declared.associations(row.type()).stream()
            .anyMatch(own -> facts.holdsHidden(row, own.getName()))) {
      return;
    }
    for (Facts.Cell cell : references) {
      set(
          cell.row(),
          cell.attribute(),
          facts.cells.get(cell).stream().filter(target -> !target.equals(row)).toList());
    }
    if (steps.mapping().twins) {
      // Hibernate refuses to flush even a read-only association to a deleted entity.
      em.flush();
      em.clear();
    }
    Object entity = steps.find(row);
    if (entity instanceof World.Member member) {
      facts.principals.put(row, entity);
      if (member.sponsor != null && dice.oneIn(2)) {
        deleteByCascade(row, member);
        entity = null;
      }
    }
    if (entity != null) {
      steps.note("delete", row);
      em.remove(entity);
    }
    facts.rows.remove(row);
    facts.cells.keySet().removeIf(cell -> cell.row().equals(row));
    facts.entries.keySet().removeIf(entry -> entry.row().equals(row));
    if (World.SUBJECTS.contains(row.type())) {
      facts.forget(row.subject());
    }
  }

  /** Hibernate hears nothing of the subject's end, so its entries and roles stay behind. */
  private void deleteByCascade(Row row, World.Member member) {
    Declared.associations(row.type())
        .forEach(association -> set(row, association.getName(), List.of()));
    steps.note("delete by cascade", row);
    em.flush();
    em.detach(member);
    em.remove(member.sponsor);
    em.flush();
  }

  /** Edits a new entity, and then lets it reach the database by one of the ways there are. */
  private void persistWithEdits(Row row) {
    em.flush();
    Object original = instance(row, row.type());
    String route = dice.pick(Declared.routes(row.type()));
    Facts.Entry entry = new Facts.Entry(row, route, Facts.EVERYONE);
    seed(row, row.type());
    steps.note("allow on the new", row, route);
    steps.acl().on(original).allow(route);
    facts.entries.put(entry, ALLOW);
    boolean merges = dice.oneIn(2);
    steps.note(merges ? "merge" : "persist", row);
    Object managed = merges ? em.merge(original) : original;
    em.persist(managed);
    if (dice.oneIn(2)) {
      steps.note("flush, deny, clear and merge the original", row);
      em.flush();
      steps.acl().on(managed).deny(route);
      facts.entries.put(entry, DENY);
      em.clear();
      em.merge(original);
    } else {
      persistAsCopy(original, new Row(row.type(), dice.id(row.type(), Steps.ENTITIES)));
    }
  }

  /** Gives an object whose edits have been written another row, which starts from the mask. */
  private void persistAsCopy(Object original, Row row) {
    if (isTaken(row)) {
      return;
    }
    steps.note("flush, clear and persist the same object as", row);
    em.flush();
    em.clear();
    Object fresh = instance(row, row.type());
    for (Field field : Declared.fields(row.type()).toList()) {
      try {
        field.set(original, field.get(fresh));
      } catch (IllegalAccessException failure) {
        throw new IllegalStateException(failure);
      }
    }
    em.persist(original);
    facts.rows.add(row);
    seed(row, row.type());
  }

  private Object instance(Row row, Class<?> as) {
    try {
      Object entity = as.getDeclaredConstructor().newInstance();
      Declared.field(as, "id").set(entity, steps.id(row));
      return entity;
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private void persist(Row row, Class<?> as) {
    steps.note("persist", row, "as", as.getSimpleName());
    Object entity = instance(row, as);
    if (entity instanceof World.Team team) {
      team.code = Integer.parseInt(row.id().toString()) % 5 + 1;
    }
    if (entity instanceof World.Member member && steps.mapping().cascades) {
      member.sponsor = new World.Sponsor();
      em.persist(member.sponsor);
    }
    em.persist(entity);
    seed(row, as);
  }

  private void seed(Row row, Class<?> as) {
    if (Declared.seeded(as)) {
      Declared.routes(as).forEach(route -> seed(row, route, Declared.mask(as, route)));
    }
  }

  private void seed(Row row, String route, Mask mask) {
    Stream.of(new String[] {Facts.EVERYONE}, mask.allow(), mask.deny())
        .flatMap(Stream::of)
        .filter(subject -> Model.masked(mask, subject) != UNSET)
        .forEach(
            subject ->
                facts.entries.put(
                    new Facts.Entry(row, route, subject), Model.masked(mask, subject)));
  }

  /** Leaves seeded entries that differ from the mask, as a release that edits a mask does. */
  private void persistUnderAnotherMask(Row row) {
    persist(row, dice.pick(FOLDERS));
    steps.update(row, "DTYPE = '" + row.type().getSimpleName() + "'");
  }

  private void insertBySql(Row row) {
    steps.note("insert by SQL", row);
    if (row.id() instanceof World.NoteId id) {
      insert(row, "Note", "book, page", id.book(), id.page());
    } else if (FOLDERS.contains(row.type())) {
      insert(row, "Folder", "DTYPE, id", row.type().getSimpleName(), row.id());
    } else {
      List<Class<?>> tables =
          World.Doc.class.isAssignableFrom(row.type())
              ? Declared.lineage(row.type())
              : List.of(row.type());
      for (int i = tables.size() - 1; i >= 0; i--) {
        insert(row, tables.get(i).getSimpleName(), "id", steps.id(row));
      }
    }
  }

  private void insert(Row row, String table, String columns, Object... values) {
    boolean soft =
        steps.mapping().hiding(row.type()) == Mapping.Hiding.SOFT_DELETE
            && table.equals(Declared.table(row.type()));
    steps.sql(
        "insert into %s (%s%s) values (%s%s)"
            .formatted(
                table,
                columns,
                soft ? ", deleted" : "",
                values.length == 1 ? "?1" : "?1, ?2",
                soft ? ", false" : ""),
        values);
  }

  private void setAttribute(Row row, String attribute) {
    set(row, attribute, dice.oneIn(4) ? List.of() : List.of(dice.value(attribute)));
  }

  private void link(Row row, Field association) {
    if (facts.holdsHidden(row, association.getName())) {
      return;
    }
    List<Row> targets =
        facts.rowsOf(Declared.target(association)).stream()
            .filter(target -> !association.getName().equals("parent") || !isBelow(target, row))
            .toList();
    if (Declared.toMany(association)) {
      set(row, association.getName(), dice.some(targets, 2));
    } else {
      set(
          row,
          association.getName(),
          targets.isEmpty() || dice.oneIn(5) ? List.of() : List.of(dice.pick(targets)));
    }
  }

  private boolean isBelow(Row node, Row top) {
    return Facts.reach(
            List.of(node),
            at ->
                facts.stored(at, Declared.parent(at.type())).stream().map(Row.class::cast).toList())
        .contains(top);
  }

  @SuppressWarnings("unchecked") // Every to-many association of the world is a set of entities.
  private void set(Row row, String attribute, List<?> values) {
    steps.note("set", row, attribute, values);
    facts.cells.put(new Facts.Cell(row, attribute), values);
    Object entity = steps.find(row);
    List<Object> mapped =
        values.stream()
            .<Object>map(
                value ->
                    value instanceof Row other
                        ? em.getReference(Declared.root(other.type()), steps.id(other))
                        : value)
            .toList();
    Field field = Declared.writer(row.type(), attribute);
    try {
      if (Declared.toMany(field)) {
        Set<Object> set = (Set<Object>) field.get(entity);
        if (steps.mapping().hiding(row.type()) == Mapping.Hiding.SOFT_DELETE) {
          // Hibernate only marks such a link, which keeps its key; in a batch it can mark just one.
          for (Object old : List.copyOf(set)) {
            set.remove(old);
            steps
                .mapping()
                .softLinks
                .forEach(table -> steps.sql("delete from " + table + " where deleted = true"));
          }
        }
        set.clear();
        set.addAll(mapped);
      } else {
        field.set(entity, mapped.isEmpty() ? null : mapped.get(0));
      }
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
