package dev.permittable.acl.jpa.change.write;

import static dev.permittable.acl.jpa.change.write.Firm.SEE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.write.Firm.Bug;
import dev.permittable.acl.jpa.change.write.Firm.Employee;
import dev.permittable.acl.jpa.change.write.Firm.Task;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnforcedViewTest extends InFirm {
  private int run(Employee who, String jpql) {
    return unit.call(em -> Acl.of(em).as(who).restrict().createQuery(jpql).executeUpdate());
  }

  private List<Long> ids(Employee who, String jpql) {
    return unit.call(
        em -> Acl.of(em).as(who).restrict().createQuery(jpql, Long.class).getResultList());
  }

  @Test
  void theViewHidesEachClassByItsOwnReadRoute() {
    Bug bug = new Bug();
    bug.project = anns;
    asSystem(em -> List.of(bug, boss(bob)).forEach(em::persist));

    assertThat(ids(ann, "select id from Project")).containsExactly(anns.id);
    assertThat(ids(ann, "select id from Task")).containsExactly(annsTask.id);
    assertThat(ids(bob, "select id from Task order by id")).containsExactly(bobsTask.id, bug.id);
    assertThat(ids(bob, "select count(*) from Seat s join s.project")).containsExactly(0L);
    assertThat(ids(bob, "select count(*) from Seat")).containsExactly(1L);
    assertThat(unit.<Task>call(em -> Acl.of(em).as(ann).restrict().find(Task.class, bug.id)))
        .isNull();
    assertThat(unit.<Task>call(em -> Acl.of(em).as(bob).restrict().find(Task.class, bug.id)))
        .isNotNull();
  }

  @Test
  void aBulkStatementPassesOverRowsWithoutItsRoute() {
    allow(bobs, SEE, cid);

    assertThat(run(cid, "update versioned Task set title = 'new'")).isOne();
    assertThat(database.column("select title from Task order by id")).containsExactly("new", null);
    database.execute("delete from Task");
    asSystem(em -> em.persist(boss(ann)));
    assertThat(run(bob, "delete from Badge")).isZero();
    assertThat(run(ann, "delete from Badge")).isOne();
    assertThat(run(cid, "delete from Project")).isZero();
    assertThat(run(bob, "delete from Project")).isOne();
  }

  @Test
  void aViewOfOneClassAsksForTheWriteRouteToo() {
    allow(bobs, SEE, cid);

    unit.run(
        em ->
            assertThat(
                    Acl.of(em)
                        .as(cid)
                        .restrict(Task.class, SEE)
                        .createQuery("update Task set title = 'new'")
                        .executeUpdate())
                .isOne());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update Task set project = null", "update Task t set t.project.id = 1",
            "update Task set title = 'x', owner = null",
        "update Task set budget = 99", "update Task set state = 'gone'",
            "update Project set id = id + 100",
        "update Link set task = null", "insert into Seat (title) values ('x')"
      })
  void whatOnlyAFlushCanJudgeIsRefused(String jpql) {
    assertRefused(
        ann,
        "A bulk statement may not",
        em -> Acl.of(em).as(ann).restrict().createQuery(jpql).executeUpdate());
  }
}
