package dev.permittable.acl.spring.repository.payroll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.data.Unrestricted;
import dev.permittable.acl.spring.repository.payroll.Payroll.Person;
import dev.permittable.acl.spring.repository.payroll.Payroll.Persons;
import dev.permittable.acl.spring.repository.payroll.Payroll.Squad;
import dev.permittable.acl.spring.repository.payroll.Payroll.Squads;
import dev.permittable.acl.spring.sample.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.context.SecurityContextHolder;

class EnforcedReadsTest extends InPayroll {
  private static final String COUNT = "select count(*) from Person";

  @Test
  void eachRepositoryHidesTheRowsOfAnEnforcedClass() {
    Samples.signIn("ann");

    assertThat(persons.findAll())
        .extracting(Person::getUsername)
        .containsExactlyInAnyOrder("ann", "hal");
    assertThat(persons.findById(3L)).isEmpty();
    assertThat(squads.findByHeadUsername("spy")).isEmpty();
    assertThat(squads.findByHeadUsername("ann")).hasSize(1);
    assertThat(squads.countPeople()).isEqualTo(2);
    assertThat(squads.countEveryone()).isEqualTo(3);
    assertThat(squads.headcount()).isEqualTo(3);
  }

  @Test
  void restrictedAddsARouteAndUnrestrictedLiftsOnlyReads() {
    asSystem(context, (em, acl) -> acl.on(em.find(Person.class, 2L)).deny("people#edit"));
    Samples.signIn("ann");

    assertThat(persons.findByIdGreaterThan(0)).extracting(Person::getId).containsExactly(1L);
    assertThat(persons.shout()).isEqualTo(2);
    assertThat(
            context
                .getBean(JdbcTemplate.class)
                .queryForList("select username from person order by id", String.class))
        .containsExactly("ANN", "hal", "SPY");
  }

  @Test
  void eachInjectedEntityManagerIsRestrictedForWhoeverActs() {
    Payroll.Injected injected = context.getBean(Payroll.Injected.class);
    Acl acl = context.getBean(Acl.class);
    Samples.signIn("ann");

    assertThat(
            List.of(injected.all.get(0), injected.byField, injected.autowired, injected.bySetter))
        .allSatisfy(
            em -> {
              assertThat(em.createQuery(COUNT).getSingleResult()).isEqualTo(2L);
              assertThat(em.find(Person.class, 3L)).isNull();
              assertThat(acl.callAsSystem(() -> em.createQuery(COUNT).getSingleResult()))
                  .isEqualTo(3L);
              assertThatThrownBy(() -> em.createNativeQuery("select * from PERSON"))
                  .hasMessageContaining("the table \"PERSON\" of the enforced class Person");
            });
  }

  @Test
  void whereNobodyActsOnlyWhatReachesNoEnforcedClassRuns() {
    assertThat(squads.count()).isEqualTo(2);
    assertThat(squads.names()).containsExactly("Squad 1", "Squad 2");
    assertThatThrownBy(persons::findAll)
        .hasMessageContainingAll("Nobody acts", "@AsSystem", "@Unrestricted");
    assertThatThrownBy(() -> persons.findById(1L)).hasMessageContaining("Nobody acts");
    assertThatThrownBy(() -> persons.findByIdGreaterThan(0)).hasMessageContaining("Nobody acts");
  }

  @Test
  void evenAUserWhomNobodySeesCanSignIn() throws Exception {
    assertThat(read("spy", "/plain/people")).contains("'ann'").doesNotContain("'spy'");
  }

  @Test
  void noFilterSortOrExampleGivesAnUnreadableFieldAway() throws Exception {
    Person probe = new Person();
    probe.setSalary(7002);
    Samples.signIn("ann");

    assertThatThrownBy(() -> persons.findBySalaryGreaterThan(0))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining("\"salary\" of Person");
    assertThatThrownBy(() -> persons.findAll(Example.of(probe)))
        .isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> squads.findAll(Sort.by("head.salary")))
        .isInstanceOf(ForbiddenException.class);
    Samples.signIn("hal");
    assertThat(persons.findAll(Example.of(probe))).hasSize(1);
    SecurityContextHolder.clearContext();
    for (String path :
        List.of(
            "/plain/people?sort=salary",
            "/persons?sort=pay",
            "/plain/people?sort=mentor.username")) {
      assertThat(send("ann", get(path)).getStatus()).as(path).isEqualTo(403);
      assertThat(send("hal", get(path)).getStatus()).as(path).isEqualTo(200);
    }
  }

  public interface Raw extends org.springframework.data.repository.Repository<Squad, Long> {
    @Query(value = "select username from person", nativeQuery = true)
    List<String> usernames();

    @Unrestricted
    @Modifying
    @Query(value = "delete from review", nativeQuery = true)
    void wipe();
  }

  public interface Fetching extends org.springframework.data.repository.Repository<Squad, Long> {
    @Query("select s from Squad s join fetch s.members")
    List<Squad> staffed();
  }

  @EnableJpaRepositories(
      considerNestedRepositories = true,
      includeFilters =
          @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*EnforcedReadsTest\\$.*"))
  static class Unfilterable {}

  @Test
  void whatCannotBeFilteredStopsStartUpInOneMessage() {
    assertThatThrownBy(() -> restart(List.of(Unfilterable.class)))
        .hasMessageContainingAll(
            "Raw.usernames: it is native SQL that names the table \"person\" of the enforced class Person; write it in JPQL, or mark the method @Unrestricted",
            "Raw.wipe: it is native SQL that may write",
            "by @AsSystem",
            "Fetching.staffed: ");
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void reportModeLogsThoseAndRunsThem(CapturedOutput log) {
    restart(
        List.of(Unfilterable.class),
        "--permittable.enforcement=report",
        "--logging.level.dev.permittable.acl.Enforced=info");
    Samples.signIn("ann");

    assertThat(context.getBean(Raw.class).usernames()).hasSize(3);
    assertThat(context.getBean(Persons.class).count()).isEqualTo(2);
    assertThat(log.getAll())
        .contains(
            "Would stop start-up",
            "Raw.usernames",
            "Would be refused: The query cannot be restricted",
            "can meet rows that its actor may not read: Person.mentor, Squad.head, Squad.members, Squad.reviews");
  }

  @Test
  void hiddenLoadsNamesTheAssociationThatCodeWalksButNotOneThatJsonFilters() throws Exception {
    restart(List.of(), "--permittable.hidden-loads=throw");
    Squads own = context.getBean(Squads.class);
    assertThat(read("ann", "/plain/squads")).contains("'head':null");
    Samples.signIn("ann");

    new Samples(context)
        .write(
            () -> assertThat(own.findById(2L).orElseThrow().head.getUsername()).isEqualTo("ann"));
    assertThatThrownBy(
            () ->
                new Samples(context)
                    .write(() -> assertThat(own.findById(1L).orElseThrow().members).isNotEmpty()))
        .hasStackTraceContaining("Squad.members");
    assertThatThrownBy(
            () ->
                new Samples(context).write(() -> own.findById(1L).orElseThrow().head.getUsername()))
        .hasStackTraceContaining("Squad.head has led to a row");
  }
}
