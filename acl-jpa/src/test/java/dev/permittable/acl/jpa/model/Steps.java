package dev.permittable.acl.jpa.model;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random writes within one transaction, each made both to the database and to the facts. */
record Steps(Dice dice, Facts facts, EntityManager em, List<String> log) {
  /** How many entities a history starts with, at most. */
  static final int ENTITIES = Integer.getInteger("model.entities", 60);

  void takeOne() {
    int roll = dice.below(20);
    if (roll < 4) {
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

  /** The row's entity, or a proxy of it. */
  Object entity(Row row) {
    return dice.oneIn(3)
        ? em.getReference(Declared.root(row.type()), row.id())
        : em.find(row.type(), row.id());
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
