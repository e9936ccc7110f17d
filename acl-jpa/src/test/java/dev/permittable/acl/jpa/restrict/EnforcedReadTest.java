package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.hasRole;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Logged;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readable fields, and the entity manager of whoever acts, without Spring. */
class EnforcedReadTest extends Contract {
  private static final String SHOW = "people#show";
  private static final Subject ANN = Subject.of("Staff", "1");

  static class People implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("people#show")
          .readable(Fields.allExcept("salary", "boss"))
          .readable(Fields.only("salary"), hasRole("hr"))
          .readable(Fields.only("salary"), actorIs("boss"));
    }
  }

  @Entity(name = "Staff")
  @Permitted
  @Permittable(policy = People.class, masks = @Mask(route = SHOW, everyone = ALLOW))
  @Enforced(read = SHOW)
  static class Staff {
    @Id Long id;
    String name;
    int salary;

    @ManyToOne(fetch = LAZY)
    Staff boss;

    @Column(name = "boss_id", insertable = false, updatable = false)
    Long bossId;

    @OneToMany(mappedBy = "boss")
    Set<Staff> reports = new HashSet<>();

    @ElementCollection Set<String> skills = new HashSet<>();
  }

  @Entity(name = "Room")
  static class Room {
    @Id Long id;
    @ManyToOne Staff keeper;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Staff.class, Room.class);
  }

  /** Ann is the boss of Bob, who keeps a room. */
  @BeforeEach
  void fill() {
    database.execute(
        "insert into Staff (id, name, salary, boss_id) values (1, 'Ann', 20, null), (2, 'Bob', 10, 1)",
        "insert into Room (id, keeper_id) values (1, 2)");
  }

  private List<?> asAnn(String jpql) {
    return unit.call(em -> Acl.of(em).as(ANN).restrict().createQuery(jpql).getResultList());
  }

  private void hide(long id) {
    unit.run(em -> Acl.of(em).on(em.find(Staff.class, id)).deny(SHOW));
  }

  @Test
  void readableFieldsAddUpAndIncludeTheId() {
    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(ANN);
          Staff person = em.find(Staff.class, 1L);
          Set<String> fields = actor.readableFields("people#show", person);

          assertThat(fields).containsExactly("id", "name", "reports", "skills");
          assertThat(actor.readableFields(SHOW, em.find(Staff.class, 2L))).contains("salary");
          assertThat(actor.withRoles(List.of("hr")).readableFields(SHOW, Staff.class))
              .contains("salary");
          assertThat(PolicyTester.as(person).readableFields(SHOW, person))
              .contains("id", "name")
              .doesNotContain("salary");
          Acl.of(em).on(person).deny(SHOW);
          assertThat(actor.readableFields(SHOW, person)).isEmpty();
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select salary from Staff",
        "select s from Staff s order by s.salary",
        "select count(*) from Staff group by salary",
        "select r from Room r where r.keeper.salary > 5",
        "select s from Staff s where s.bossId = 1",
        "select s from Staff s join s.boss",
        "select s from Staff s join fetch s.boss",
        "select s from Staff s where size(s.reports) > 0",
        "select s.id from Staff s where column(s.salary as Integer) > 5",
        "select r from Room r where exists (select 1 from Staff s where s.salary = r.id)"
      })
  void aQueryThatWouldGiveAValueAwayIsRefused(String jpql) {
    assertThatThrownBy(() -> asAnn(jpql))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining("A query may not select, filter, sort or group by");
  }

  @Test
  void anAttributeMayBeUsedOnceItIsReadableOnEveryVisibleRow() {
    assertThat(asAnn("select s from Staff s left join fetch s.boss order by s.name")).hasSize(2);
    hide(1);

    assertThat(asAnn("select salary from Staff")).isEqualTo(List.of(10));
  }

  @Test
  void aFieldThatTheActorCannotReadMayBeSetButNotEmptied() {
    IntConsumer pay =
        salary ->
            unit.run(
                em ->
                    Acl.of(em)
                        .runAs(Acl.of(em).as(ANN), () -> em.find(Staff.class, 1L).salary = salary));

    assertThatThrownBy(() -> pay.accept(0))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining("does not let them read salary");
    pay.accept(30);

    assertThat(unit.call(em -> em.find(Staff.class, 1L)).salary).isEqualTo(30);
  }

  @Test
  void theEnforcedEntityManagerFollowsWhoeverActs() {
    hide(2);
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          EntityManager enforced = acl.enforced();
          Supplier<Object> count =
              () -> enforced.createQuery("select count(*) from Staff").getSingleResult();

          assertThatThrownBy(count::get).hasMessageContaining("Nobody acts");
          assertThat(acl.callAs(acl.as(ANN), count)).isEqualTo(1L);
          assertThat(acl.callAsSystem(count)).isEqualTo(2L);
          assertThat(acl.callUnrestricted(count)).isEqualTo(2L);
          assertThat(acl.callUnrestricted(() -> acl.callAs(acl.as(ANN), count))).isEqualTo(1L);
          assertThat(enforced.createQuery("from Room"))
              .isExactlyInstanceOf(em.createQuery("from Room").getClass());
          List<?> rooms =
              enforced.createNativeQuery("select id from Room order by id").getResultList();
          assertThat(rooms).hasSize(1);
          assertThatThrownBy(() -> enforced.createNativeQuery("select * from Staff_skills"))
              .hasMessageContaining("enforced class Staff");
          assertThatThrownBy(
                  () -> enforced.createNativeQuery("select * from everyone", Staff.class))
              .hasMessageContaining("enforced class Staff");
        });
  }

  @Test
  void hiddenLoadsCanWarnOfAnEagerAssociation() {
    hide(2);
    try (Unit warning =
        setup().with("permittable.hidden_loads", "warn").schemaAction("none").start(database)) {
      List<String> logged =
          Logged.by(
              Enforced.class.getName(),
              () ->
                  warning.run(
                      em -> Acl.of(em).runAs(Acl.of(em).as(ANN), () -> em.find(Room.class, 1L))));

      assertThat(logged)
          .singleElement()
          .asString()
          .startsWith("Room.keeper has led to a row that the actor may not read");
    }
  }
}
