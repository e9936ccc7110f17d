package dev.permittable.acl.jpa.model;

import static dev.permittable.acl.Access.UNSET;

import dev.permittable.acl.Mask;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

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
    if (facts.rowsOf(Declared.root(type)).stream().anyMatch(old -> old.id().equals(row.id()))) {
      return;
    }
    facts.rows.add(row);
    if (World.SUBJECTS.contains(type)) {
      // A new subject starts clean, whatever was stored under its name before.
      facts.forget(row.subject());
    }
    if (World.ITEMS.contains(type) && dice.oneIn(4)) {
      insertBySql(row);
    } else if (FOLDERS.contains(type) && dice.oneIn(3)) {
      persistUnderAnotherMask(row);
    } else {
      persist(row, type);
    }
    Dice.ATTRIBUTES.forEach(attribute -> setAttribute(row, attribute));
    Declared.associations(type).forEach(association -> link(row, association));
  }

  void change(Row row) {
    if (dice.oneIn(3)) {
      setAttribute(row, dice.pick(Dice.ATTRIBUTES));
    } else {
      link(row, dice.pick(Declared.associations(row.type())));
    }
  }

  void delete(Row row) {
    for (Row other : facts.rows) {
      for (Field association : Declared.associations(other.type())) {
        List<Row> targets = facts.linked(other, association.getName());
        if (targets.contains(row)) {
          set(
              other,
              association.getName(),
              targets.stream().filter(target -> !target.equals(row)).toList());
        }
      }
    }
    steps.note("delete", row);
    em.remove(em.find(row.type(), row.id()));
    facts.rows.remove(row);
    facts.cells.keySet().removeIf(cell -> cell.row().equals(row));
    facts.entries.keySet().removeIf(entry -> entry.row().equals(row));
    if (World.SUBJECTS.contains(row.type())) {
      facts.forget(row.subject());
    }
  }

  private void persist(Row row, Class<?> as) {
    steps.note("persist", row, "as", as.getSimpleName());
    try {
      Object entity = as.getDeclaredConstructor().newInstance();
      Declared.field(as, "id").set(entity, row.id());
      em.persist(entity);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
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
    sql("update Folder set DTYPE = ?1 where id = ?2", row.type().getSimpleName(), row.id());
    em.clear();
  }

  private void insertBySql(Row row) {
    steps.note("insert by SQL", row);
    if (row.id() instanceof World.NoteId id) {
      sql("insert into Note (book, page) values (?1, ?2)", id.book(), id.page());
    } else if (FOLDERS.contains(row.type())) {
      sql("insert into Folder (DTYPE, id) values (?1, ?2)", row.type().getSimpleName(), row.id());
    } else {
      List<Class<?>> tables =
          World.Doc.class.isAssignableFrom(row.type())
              ? Declared.lineage(row.type())
              : List.of(row.type());
      for (int i = tables.size() - 1; i >= 0; i--) {
        sql("insert into " + tables.get(i).getSimpleName() + " (id) values (?1)", row.id());
      }
    }
  }

  private void sql(String statement, Object... parameters) {
    em.flush();
    var query = em.createNativeQuery(statement);
    for (int i = 0; i < parameters.length; i++) {
      query.setParameter(i + 1, parameters[i]);
    }
    query.executeUpdate();
  }

  private void setAttribute(Row row, String attribute) {
    set(row, attribute, dice.oneIn(4) ? List.of() : List.of(dice.value(attribute)));
  }

  private void link(Row row, Field association) {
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
    return facts.chain(node).contains(top);
  }

  @SuppressWarnings("unchecked") // Every to-many association of the world is a set of entities.
  private void set(Row row, String attribute, List<?> values) {
    steps.note("set", row, attribute, values);
    facts.cells.put(new Facts.Cell(row, attribute), values);
    Object entity = Hibernate.unproxy(em.find(row.type(), row.id()));
    List<Object> mapped =
        values.stream()
            .<Object>map(
                value ->
                    value instanceof Row other
                        ? em.getReference(Declared.root(other.type()), other.id())
                        : value)
            .toList();
    Field field = Declared.field(row.type(), attribute);
    try {
      if (Declared.toMany(field)) {
        Set<Object> set = (Set<Object>) field.get(entity);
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
