package dev.permittable.acl.jpa.decide.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Unit;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.exception.ConstraintViolationException;

/**
 * Lets actors change and delete single rows of a {@link World} that is enforced, and takes that
 * back.
 */
record Attempts(Unit unit, Facts facts, RandomRules rules, Tally tally, Dice dice) {
  void run() {
    List<Row> people = facts.rowsOf(World.Person.class);
    for (Row row :
        people.isEmpty() ? List.<Row>of() : dice.some(facts.rowsOf(World.Item.class), 12)) {
      Row person = dice.pick(people);
      boolean deletes = dice.oneIn(3);
      Model model = new Model(facts, rules, facts.who(person.subject()));
      tally.compared("write");
      assertThat(isRefused(person, row, deletes))
          .as("whether %s is refused to %s %s", person, deletes ? "delete" : "change", row)
          .isEqualTo(!model.decide(deletes ? World.SHARE : World.EDIT, row).allowed());
    }
    unit.factory().getCache().evictAll();
  }

  private boolean isRefused(Row person, Row row, boolean deletes) {
    return unit.call(
        em -> {
          Acl acl = Acl.of(em).withClock(Clock.fixed(World.NOW, ZoneOffset.UTC));
          try {
            acl.runAs(
                acl.as(Subject.parse(person.subject())),
                () -> {
                  World.Item item = (World.Item) Hibernate.unproxy(em.find(row.type(), row.id()));

                  if (deletes) {
                    em.remove(item);
                  } else {
                    item.score = 77;
                  }
                });
            return false;
          } catch (ForbiddenException refusal) {
            return true;
          } catch (ConstraintViolationException stillInUse) {
            return false;
          } finally {
            unit.rollBack(em);
          }
        });
  }
}
