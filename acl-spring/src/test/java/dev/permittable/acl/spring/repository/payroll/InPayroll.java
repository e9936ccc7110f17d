package dev.permittable.acl.spring.repository.payroll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.httpBasic;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.repository.payroll.Payroll.Person;
import dev.permittable.acl.spring.repository.payroll.Payroll.Persons;
import dev.permittable.acl.spring.repository.payroll.Payroll.Review;
import dev.permittable.acl.spring.repository.payroll.Payroll.Squad;
import dev.permittable.acl.spring.repository.payroll.Payroll.Squads;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;

/**
 * Ann (1) and Hal (2), who is in HR, see each other. Nobody sees the spy (3), who heads squad 1, of
 * which all three are members. Ann heads squad 2. Squad 1 has an open review and a secret one.
 */
@OnServers
abstract class InPayroll {
  static final ConfigurableApplicationContext SHARED =
      Payroll.start(List.of(), "--spring.jpa.properties.hibernate.default_batch_fetch_size=100");

  ConfigurableApplicationContext context = SHARED;
  final Persons persons = SHARED.getBean(Persons.class);
  final Squads squads = SHARED.getBean(Squads.class);

  static void asSystem(ApplicationContext in, BiConsumer<EntityManager, Acl> work) {
    Acl acl = in.getBean(Acl.class);
    new Samples(in).write(() -> acl.runAsSystem(() -> work.accept(acl.enforced(), acl)));
  }

  static Person person(EntityManager em, long id, String name) {
    Person person = new Person();
    person.setId(id);
    person.setUsername(name);
    person.setSalary(7000 + (int) id);
    em.persist(person);
    return person;
  }

  static Squad squad(EntityManager em, long id, Person head, Person... members) {
    Squad squad = new Squad();
    squad.id = id;
    squad.name = "Squad " + id;
    squad.head = head;
    squad.members.addAll(List.of(members));
    em.persist(squad);
    return squad;
  }

  @BeforeEach
  final void fill() {
    asSystem(
        context,
        (em, acl) -> {
          Person ann = person(em, 1, "ann");
          Person hal = person(em, 2, "hal");
          Person spy = person(em, 3, "spy");
          ann.setMentor(hal);
          acl.on(spy).deny("people#show");
          acl.roles().create("hr");
          acl.roles().assign(hal, "hr");
          Squad first = squad(em, 1, spy, ann, hal, spy);
          squad(em, 2, ann);
          for (String text : List.of("open", "secret")) {
            Review review = new Review();
            review.id = (long) text.length();
            review.text = text;
            review.squad = first;
            em.persist(review);
          }
          acl.on(em.find(Review.class, 6L)).deny("reviews#show");
        });
  }

  @AfterEach
  final void empty() {
    SecurityContextHolder.clearContext();
    Stream.of(
            "delete from review",
            "delete from squad_members",
            "delete from squad",
            "update person set mentor_id = null",
            "delete from person",
            "delete from acl_permission",
            "delete from acl_role_member")
        .forEach(SHARED.getBean(JdbcTemplate.class)::update);
    if (context != SHARED) {
      context.close();
    }
  }

  /** Goes on in another application, with a database of its own. */
  final void restart(List<Class<?>> more, String... settings) {
    context =
        Payroll.start(
            more,
            Stream.concat(
                    Stream.of("--spring.datasource.url=jdbc:h2:mem:" + UUID.randomUUID()),
                    Stream.of(settings))
                .toArray(String[]::new));
    fill();
  }

  final MockHttpServletResponse send(String who, MockHttpServletRequestBuilder request)
      throws Exception {
    return Samples.browser(context)
        .perform(request.with(httpBasic(who, "secret")))
        .andReturn()
        .getResponse();
  }

  final String read(String who, String path) throws Exception {
    MockHttpServletResponse response = send(who, get(path));
    assertThat(response.getStatus()).isEqualTo(200);
    return response.getContentAsString().replaceAll("\\s", "").replace('"', '\'');
  }
}
