package dev.permittable.acl.jpa.decide.list;

import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The shape of a list follows from how far the actor reaches, and whoCan from who is named. */
class WideReachTest extends InTransaction {
  private static final String READ = "tasks#read";

  @Entity(name = "Crew")
  @Permitted
  static class Crew {
    @Id Long id = 1L;
  }

  @Entity(name = "Hand")
  @Permitted(groups = "crew")
  static class Hand {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Crew crew;
  }

  @Entity(name = "Project")
  @Permittable(masks = @Mask(route = READ, owner = "head"))
  static class Project {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Hand head;
  }

  @Entity(name = "Task")
  @Permittable(parent = "project", masks = @Mask(route = READ))
  static class Task {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Project project;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Crew.class, Hand.class, Project.class, Task.class);
  }

  private static String rows(int count, String row) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(row::formatted)
        .collect(Collectors.joining(", "));
  }

  private static Subject hand(int id) {
    return Subject.of("Hand", Integer.toString(id));
  }

  @BeforeEach
  void makeALargeAndASmallProject() {
    database.execute(
        "insert into Crew (id) values (1)",
        "insert into Hand (id) values " + rows(1500, "(%d)"),
        "update Hand set crew_id = 1 where id = 1400",
        "insert into Project (id, head_id) values (1, 3), (2, null)",
        "insert into Task (id, project_id) values " + rows(2100, "(%d, 1)") + ", (5000, 2)");
    acl.on(em.find(Project.class, 1L)).allow(READ, hand(1));
    acl.on(em.find(Project.class, 2L)).allow(READ, hand(2));
    commit();
  }

  private String listSql(int hand, int expected) {
    List<String> sent =
        unit.statements(
            () ->
                assertThat(
                        acl.as(hand(hand))
                            .query(READ, Task.class)
                            .setMaxResults(20)
                            .getResultList())
                    .hasSize(expected));
    return sent.get(sent.size() - 1);
  }

  @Test
  void oneEntryOrOneOwnedParentCanMakeAReachWide() {
    String rowAfterRow = "else false end and";
    assertThat(listSql(1, 20)).contains(rowAfterRow);
    assertThat(listSql(3, 20)).contains(rowAfterRow);
    assertThat(listSql(2, 1)).doesNotContain(rowAfterRow);
  }

  @Test
  void aWideReachIsRememberedWithoutItsRightsAndANarrowOneIsLookedAtAgain() {
    String rowAfterRow = "else false end and";
    acl.on(em.find(Project.class, 2L)).allow(READ, hand(7));
    assertThat(listSql(7, 1)).doesNotContain(rowAfterRow);

    acl.on(em.find(Project.class, 1L)).allow(READ, hand(7));
    assertThat(listSql(7, 20)).contains(rowAfterRow);

    acl.on(em.find(Project.class, 1L)).reset(READ, hand(7));
    commit();
    assertThat(listSql(7, 1)).contains(rowAfterRow);
  }

  @Test
  void aListWorksInASubqueryOfTheFromClauseWhateverItsShape() {
    String counted = "select count(d.id) from (select t.id as id from Task t) d";
    for (Map.Entry<Integer, Long> expected : Map.of(1, 2100L, 2, 1L, 3, 2100L).entrySet()) {
      EntityManager view = acl.as(hand(expected.getKey())).restrict(Task.class, READ);
      assertThat(view.createQuery(counted).getSingleResult()).isEqualTo(expected.getValue());
    }
  }

  @Test
  void whoCanLoadsOnlyThoseThatEntriesRulesRolesAndGroupsName() {
    Task task = em.find(Task.class, 1L);
    acl.on(task).allow(READ, Subject.of("Crew", "1"));
    give(hand(1200), "admin");
    roles.grant("admin", "tasks#*");
    commit();

    assertThat(ids(acl.whoCan(READ, task, Hand.class, 0, 20)))
        .containsExactly(1L, 3L, 1200L, 1400L);
    assertThat(em.unwrap(Session.class).getStatistics().getEntityCount()).isLessThan(10);
  }
}
