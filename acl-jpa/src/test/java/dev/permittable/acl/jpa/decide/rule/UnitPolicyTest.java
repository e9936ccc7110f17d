package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.aboutActor;
import static dev.permittable.acl.rule.Rules.actor;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.allowed;
import static dev.permittable.acl.rule.Rules.argument;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.canApplicationWide;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.via;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The policy of the unit, and what it says of actions and roles. */
class UnitPolicyTest extends Contract {
  private static final String READ = "pages#read";

  static class Everywhere implements Policy {
    @Override
    public void define(Routes routes) {
      routes.otherwise().require(not(hasRole("banned")));
      routes.onAction("reports#export").require(not(hasRole("intern")));
      routes.onAction("refunds#issue").allow(argument("amount").atMost(actor("rank")));
      routes.anonymousRole("guest");
      routes.reserveRole("support", "Employee");
      routes.register(
          aboutActor("office hours", asked -> asked.now().atZone(ZoneOffset.UTC).getHour() < 17));
    }
  }

  @Entity(name = "Employee")
  @Permitted(
      roles = "rank",
      roleCodes = {"0=", "1=intern", "9=admin", "9=support"})
  static class Employee {
    @Id Long id;

    @jakarta.persistence.Column(name = "grade")
    int rank;
  }

  @Entity(name = "Customer")
  @Permitted
  static class Customer {
    @Id Long id;
  }

  enum Tone {
    WARM,
    COLD
  }

  static class Pages implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("pages#print").allow(hasRole("admin"));
      routes.on("pages#text").allow(attribute("title").is(attribute("draft")));
      routes.on("pages#flag").allow(attribute("shown").is(attribute("wanted")));
      routes.on("pages#tone").allow(attribute("tone").is(attribute("next.tone")));
      routes.on("pages#loop").allow(attribute("next").is(attribute("next.next")));
    }
  }

  @Entity(name = "Page")
  @Permittable(
      policy = Pages.class,
      masks = {
        @Mask(route = READ, allow = "role:reader"),
        @Mask(route = {"pages#print", "pages#text", "pages#flag", "pages#tone", "pages#loop"})
      })
  static class Page {
    @Id Long id;
    String title;
    String draft;
    Boolean shown;
    boolean wanted;
    Tone tone;

    @ManyToOne(fetch = LAZY)
    Page next;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Employee.class, Customer.class, Page.class)
        .with("permittable.policy", Everywhere.class.getName());
  }

  private static Subject employee(int id) {
    return Subject.of("Employee", Integer.toString(id));
  }

  @BeforeEach
  void fill() {
    database.execute(
        "insert into Employee (id, grade) values (1, 0), (2, 1), (3, 9)",
        "insert into Customer (id) values (1)",
        "insert into Page (id, title, draft, shown, wanted, tone, next_id) values (1, 'a', 'a', true, true, 0, null), (2, 'a', 'A', null, false, 0, 1), (3, 'a', 'a ', false, true, 1, 1)",
        "update Page set next_id = 1 where id = 1");
    unit.run(
        em ->
            Acl.of(em)
                .roles()
                .synchronize(
                    List.of(
                        RoleDefinition.of("reader"),
                        RoleDefinition.of("banned"),
                        RoleDefinition.of("guest").including("reader").granting("help#open"),
                        RoleDefinition.of("intern").granting("reports#export"),
                        RoleDefinition.of("admin").granting("*"),
                        RoleDefinition.of("support").including("reader"),
                        RoleDefinition.of("partner").including("support"))));
  }

  private static List<Long> pages(EntityManager em, Actor actor, String route) {
    List<Page> listed = actor.query(route, Page.class).getResultList();
    assertThat(
            actor.filter(
                route, em.createQuery("from Page order by id", Page.class).getResultList()))
        .isEqualTo(listed);
    return listed.stream().map(page -> page.id).toList();
  }

  @Test
  void otherwiseCoversTheRoutesThatNoPolicyOfTheEntityCovers() {
    unit.run(
        em -> {
          Actor banned = Acl.of(em).as(employee(3)).withRoles(List.of("banned"));

          assertThat(pages(em, banned, READ)).isEmpty();
          assertThat(pages(em, banned, "pages#print")).hasSize(3);
        });
  }

  @Test
  void anActionHasRulesOnTheActorTheArgumentsAndTheTime() {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Actor intern = acl.as(employee(2));

          assertThat(acl.as(employee(3)).can("reports#export")).isTrue();
          assertThat(intern.explain("reports#export").reason())
              .endsWith("the required rule \"not has role intern\" does not hold for them.");
          assertThat(
                  List.of(
                      intern.withArgument("amount", 1), intern.withArgument("amount", 2), intern))
              .extracting(one -> one.can("refunds#issue"))
              .containsExactly(true, false, false);
          assertThat(
                  Stream.of("09", "18")
                      .map(
                          hour ->
                              acl.withClock(
                                      Clock.fixed(
                                          Instant.parse("2030-01-01T" + hour + ":00:00Z"),
                                          ZoneOffset.UTC))
                                  .anonymous()
                                  .satisfies("office hours")))
              .containsExactly(true, false);
        });
    PolicyTester tester =
        PolicyTester.as(employee(2)).withUnitPolicy(new Everywhere()).withGrants("reports#export");
    assertThat(tester.can("reports#export")).isTrue();
    assertThat(tester.withRoles("intern").can("reports#export")).isFalse();
  }

  @Test
  void everyAnonymousActorHoldsTheAnonymousRoleAndNobodyElse() {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);

          assertThat(acl.anonymous().roles()).containsExactly("guest", "reader");
          assertThat(acl.anonymous().can("help#open")).isTrue();
          assertThat(pages(em, acl.anonymous(), READ)).hasSize(3);
          assertThat(pages(em, acl.as(employee(1)), READ)).isEmpty();
          assertThat(acl.accessTo(em.find(Page.class, 1L)).everyone())
              .filteredOn(held -> held.route().equals(READ))
              .singleElement()
              .matches(AccessList.Holding::hasExceptions);
        });
  }

  @Test
  void codesStandForRolesAndAnUnknownOneIsAnError() {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);

          assertThat(acl.as(employee(1)).roles()).isEmpty();
          assertThat(acl.as(employee(3)).roles()).containsExactly("admin", "reader", "support");
          assertThat(acl.whoCan(READ, em.find(Page.class, 1L), "Employee", 0, 9))
              .containsExactly(employee(3));
          em.find(Employee.class, 1L).rank = 5;
          assertThatThrownBy(() -> acl.as(employee(1)).roles())
              .hasMessageContainingAll("\"5\"", "roleCodes");
        });
  }

  @Test
  void aReservedRoleGivesAnotherTypeNothingByAnyWay() {
    Subject customer = Subject.of("Customer", "1");
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThatIllegalArgumentException()
              .isThrownBy(() -> acl.roles().assign(customer, "support"))
              .withMessageContaining("reserved for [Employee]");
          acl.roles().assign(customer, "partner");
          acl.roles().assign(employee(1), "partner");

          assertThat(acl.as(customer).withRoles(List.of("support")).roles())
              .containsExactly("partner");
          assertThat(pages(em, acl.as(customer), READ)).isEmpty();
          assertThat(acl.whoCan(READ, em.find(Page.class, 1L), "Customer", 0, 9)).isEmpty();
          assertThat(acl.as(employee(1)).roles()).containsExactly("partner", "reader", "support");
          acl.roles().assign(customer, "reader");
          assertThat(acl.as(customer).roles()).containsExactly("partner", "reader");
        });
  }

  @Test
  void twoAttributesCompareExactly() {
    unit.run(
        em ->
            assertThat(
                    Stream.of("text", "flag", "tone", "loop")
                        .map(action -> pages(em, Acl.of(em).anonymous(), "pages#" + action)))
                .containsExactly(List.of(1L), List.of(1L), List.of(1L, 2L), List.of(1L, 2L, 3L)));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        mistake(
            "can reach itself by allowed()",
            routes -> routes.on(READ).allow(via("next", allowed(READ)))),
        mistake(
            "can reach itself by allowed()",
            routes -> {
              routes.on(READ).require(not(allowed("pages#print")));
              routes.on("pages#print").allow(allowed(READ));
            }),
        mistake(
            "did you mean \"pages#read\"?",
            routes -> routes.on("pages#print").allow(allowed("page#read"))),
        mistake("annotate it @Permitted", routes -> routes.on(READ).allow(actorIs("this"))),
        mistake(
            "use attributes of one type",
            routes -> routes.on(READ).allow(attribute("title").is(attribute("id")))),
        mistake(
            "a missing argument never allows",
            routes -> routes.on(READ).allow(argument("amount").isNull())),
        mistake(
            "needs an entity",
            routes -> routes.onAction("reports#export").allow(attribute("title").is("a"))),
        mistake(
            "leads back to itself",
            routes ->
                routes.onAction("reports#export").allow(canApplicationWide("reports#export"))),
        mistake("did you mean \"Employee\"?", routes -> routes.reserveRole("support", "Employe")),
        mistake(
            "which it does not declare",
            routes -> routes.on("pages#reed").allow(hasRole("admin"))));
  }

  private static Arguments mistake(String mend, Policy policy) {
    return Arguments.of(mend, policy);
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeStopsStartUpWithItsMend(String mend, Policy policy) {
    assumeTrue(engine == Engine.H2);
    assertThatThrownBy(
            () -> setup().with("permittable.policy", policy).schemaAction("none").start(database))
        .hasStackTraceContaining(mend);
  }
}
