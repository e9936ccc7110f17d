package dev.permittable.acl.jpa.decide.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.decide.model.Mapping.Hiding;
import dev.permittable.acl.jpa.decide.model.Mapping.Trait;
import jakarta.persistence.EntityManager;
import java.util.List;

/** Hides and restores rows, and moves entities between the states that a session knows. */
record StateSteps(Steps steps) {
  void change() {
    Facts facts = steps.facts();
    switch (steps.dice().below(8)) {
      case 0, 1 -> steps.withAny(facts.rows, this::hide);
      case 2 -> steps.withAny(facts.rowsOf(World.Member.class), this::hide);
      case 3, 4 -> steps.withAny(facts.hidden, this::restore);
      case 5 -> steps.withAny(facts.rows, this::storeOldCode);
      default -> {
        if (steps.mapping().has(Trait.DRAFTS)) {
          steps.withAny(facts.rowsOf(World.Item.class), this::changeState);
        }
      }
    }
  }

  void hide(Row row) {
    Hiding way = steps.mapping().hiding(row.type());
    if (way == Hiding.NONE) {
      return;
    }
    steps.note("hide", row);
    World.Attributes entity = (World.Attributes) steps.find(row);
    if (way == Hiding.SOFT_DELETE) {
      steps.update(row, "deleted = true");
    } else {
      // The entity stays in the session, and in the second-level cache.
      entity.hidden = 1;
      steps.em().flush();
    }
    steps.facts().rows.remove(row);
    steps.facts().hidden.add(row);
    if (entity instanceof World.Member) {
      steps.facts().principals.put(row, entity);
    }
  }

  private void restore(Row row) {
    steps.note("restore", row);
    steps.update(
        row,
        steps.mapping().hiding(row.type()) == Hiding.SOFT_DELETE
            ? "deleted = false"
            : "hidden = null");
    steps.facts().hidden.remove(row);
    steps.facts().principals.remove(row);
    steps.facts().rows.add(row);
  }

  private void storeOldCode(Row row) {
    if (steps.mapping().stage == Mapping.Stage.OLD_CODES) {
      boolean closed = steps.dice().oneIn(2);
      steps.note("store an old code", row, closed);
      steps.update(row, closed ? "stage = 'shut'" : "stage = 'new'");
      steps
          .facts()
          .cells
          .put(
              new Facts.Cell(row, "stage"),
              List.of(closed ? World.Stage.CLOSED : World.Stage.OPEN));
    }
  }

  private void changeState(Row row) {
    EntityManager em = steps.em();
    Object entity = steps.find(row);
    em.flush();
    int roll = steps.dice().below(3);
    if (roll == 0) {
      steps.note("clear");
      em.clear();
    } else if (roll == 1 && steps.facts().hidden.isEmpty()) {
      // What refers to the entity keeps a stale copy of it.
      steps.note("detach", row);
      em.detach(entity);
    } else {
      steps.note("remove, ask and persist", row);
      em.remove(entity);
      assertThat(steps.acl().anonymous().can(World.VIEW, entity)).as("a removed entity").isFalse();
      em.persist(entity);
    }
  }
}
