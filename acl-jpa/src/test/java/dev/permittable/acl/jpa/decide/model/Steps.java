package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MovingClock;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;

/** Random writes within one transaction, each made both to the database and to the facts. */
record Steps(
    Dice dice, Facts facts, Engine engine, MovingClock clock, EntityManager em, List<String> log) {
  /** How many entities a history starts with, at most. */
  static final int ENTITIES = Integer.getInteger("model.entities", 60);

  void takeOne() {
    int roll = dice.below(23);
    if (roll >= 20) {
      new StateSteps(this).change();
    } else if (roll < 4) {
      new EntitySteps(this).create(dice.pick(dice.oneIn(4) ? World.SUBJECTS : World.ITEMS));
    } else if (roll < 9) {
      withAny(facts.rows, new EntitySteps(this)::change);
    } else if (roll < 10) {
      withAny(facts.rows, new EntitySteps(this)::delete);
    } else if (roll < 16) {
      withAny(facts.rowsOf(World.Item.class), new EntrySteps(this)::edit);
    } else {
      new RoleSteps(this).change();
    }
    new TimeSteps(this).settle();
  }

  <T> void withAny(List<T> choices, Consumer<T> step) {
    if (!choices.isEmpty()) {
      step.accept(dice.pick(choices));
    }
  }

  void note(Object... words) {
    log.add(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")));
  }

  Acl acl() {
    return Acl.of(em);
  }

  Mapping mapping() {
    return facts.mapping;
  }

  /** The row's entity, or a proxy of it, which is all that Hibernate gives of a hidden row. */
  Object entity(Row row) {
    boolean unfindable = facts.hidden.contains(row) || (mapping().filterByKey && isFiltered());
    return dice.oneIn(3) || unfindable
        ? em.getReference(Declared.root(row.type()), id(row))
        : find(row);
  }

  Object find(Row row) {
    return Hibernate.unproxy(em.find(row.type(), id(row)));
  }

  /** The id as the database gives it back, so that the session holds each row once. */
  Object id(Row row) {
    boolean padded = "char".equals(mapping().ids.get(Declared.root(row.type()).getSimpleName()));
    return padded && !engine.isMySqlFamily() ? "%-8s".formatted(row.id()) : row.id();
  }

  boolean isFiltered() {
    return em.unwrap(Session.class).getEnabledFilter(Mapping.FILTER) != null;
  }

  /** Runs native SQL, after which the session has to be cleared if it holds what was changed. */
  void sql(String statement, Object... parameters) {
    em.flush();
    var query = em.createNativeQuery(statement);
    for (int i = 0; i < parameters.length; i++) {
      query.setParameter(i + 1, parameters[i]);
    }
    query.executeUpdate();
  }

  /** Sets a column of one row behind the session's back. */
  void update(Row row, String assignment) {
    String start = "update " + Declared.table(row.type()) + " set " + assignment;
    if (row.id() instanceof World.NoteId id) {
      sql(start + " where book = ?1 and page = ?2", id.book(), id.page());
    } else {
      sql(start + " where id = ?1", id(row));
    }
    em.clear();
    em.getEntityManagerFactory().getCache().evictAll();
  }

  /** Someone who exists: a person, a team or an outside identity. */
  Who someone() {
    List<Row> rows = facts.rowsOf(dice.oneIn(4) ? World.Team.class : World.Person.class);
    if (rows.isEmpty() || dice.oneIn(5)) {
      return new Who(dice.pick(World.OUTSIDERS), null, List.of());
    }
    Row row = dice.pick(rows);
    return new Who(row.subject(), row, List.of());
  }

  /** One of the ways to name someone to the library. */
  Object subject(Who who) {
    return who.row() == null || dice.oneIn(3) ? Subject.parse(who.subject()) : entity(who.row());
  }
}
