package dev.permittable.acl.spring.repository.payroll;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.rule.Rules.hasRole;
import static jakarta.persistence.FetchType.LAZY;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.spring.AsSystem;
import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.data.Unrestricted;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Version;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.data.rest.core.config.Projection;
import org.springframework.http.MediaType;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;

/** An application that says on its entities who may read them, and nowhere else. */
@SpringBootConfiguration
@EnableAutoConfiguration
@EnableJpaRepositories(
    considerNestedRepositories = true,
    includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*Payroll\\$.*"))
@Import({Payroll.Pages.class, Payroll.Injected.class})
public class Payroll {
  public static class People implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("people#show")
          .readable(Fields.allExcept("salary", "mentor"))
          .readable(Fields.only("salary", "mentor"), hasRole("hr"));
    }
  }

  @Entity(name = "Person")
  @Permitted
  @Permittable(
      policy = People.class,
      masks = {
        @Mask(route = "people#show", everyone = ALLOW),
        @Mask(route = "people#edit", everyone = ALLOW)
      })
  @Enforced(read = "people#show", write = "people#edit")
  @JsonIgnoreProperties({"hibernateLazyInitializer", "handler"})
  public static class Person {
    @Id private Long id;
    private String username;
    private Integer salary;
    @Version private Integer version;

    @ManyToOne(fetch = LAZY)
    private Person mentor;

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public String getUsername() {
      return username;
    }

    public void setUsername(String username) {
      this.username = username;
    }

    @JsonProperty("pay")
    public Integer getSalary() {
      return salary;
    }

    public void setSalary(Integer salary) {
      this.salary = salary;
    }

    public Person getMentor() {
      return mentor;
    }

    public void setMentor(Person mentor) {
      this.mentor = mentor;
    }

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String getBand() {
      return salary != null && salary > 1000 ? "high" : "low";
    }
  }

  /** It is not enforced, and leads to people in every way. */
  @Entity(name = "Squad")
  public static class Squad {
    @Id public Long id;
    public String name;

    @ManyToOne(fetch = LAZY)
    public Person head;

    @ManyToMany public Set<Person> members = new LinkedHashSet<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true, mappedBy = "squad")
    public List<Review> reviews = new ArrayList<>();
  }

  /** Anyone may delete one, also without seeing it. It has no repository. */
  @Entity(name = "Review")
  @Permittable(
      masks = {
        @Mask(route = "reviews#show", everyone = ALLOW),
        @Mask(route = "reviews#edit", everyone = ALLOW)
      })
  @Enforced(read = "reviews#show", write = "reviews#edit")
  public static class Review {
    @Id public Long id;
    public String text;
    @JsonIgnore @ManyToOne public Squad squad;
  }

  @Projection(name = "card", types = Person.class)
  public interface Card {
    String getUsername();

    Integer getSalary();

    @Value("#{target.salary * 12}")
    Integer getYearly();
  }

  public interface Counting {
    long countPeople();

    @Unrestricted
    long countEveryone();
  }

  public static class CountingImpl implements Counting {
    @PersistenceContext EntityManager em;

    @Override
    public long countPeople() {
      return em.createQuery("select count(*) from Person", Long.class).getSingleResult();
    }

    @Override
    public long countEveryone() {
      return countPeople();
    }
  }

  public interface Persons extends JpaRepository<Person, Long> {
    @Unrestricted
    @RestResource(exported = false)
    Optional<Person> findByUsername(String username);

    List<Person> findBySalaryGreaterThan(int salary);

    List<Card> findCardsByOrderById();

    @Restricted("people#edit")
    List<Person> findByIdGreaterThan(long id);

    @Unrestricted
    @Transactional
    @Modifying
    @Query("update Person set username = upper(username)")
    int shout();
  }

  public interface Squads extends JpaRepository<Squad, Long>, Counting {
    List<Squad> findByHeadUsername(String username);

    @Query(value = "select name from squad order by id", nativeQuery = true)
    List<String> names();

    @AsSystem
    @Query(value = "select count(*) from person", nativeQuery = true)
    long headcount();
  }

  @Bean
  UserDetailsService users(Persons persons) {
    return name ->
        persons
            .findByUsername(name)
            .map(
                person ->
                    org.springframework.security.core.userdetails.User.withUsername(name)
                        .password("{noop}secret")
                        .build())
            .orElseThrow();
  }

  @Bean
  SecurityFilterChain basic(HttpSecurity http) throws Exception {
    return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults()).build();
  }

  @Bean
  RouterFunction<ServerResponse> functional(Squads squads) {
    return RouterFunctions.route()
        .GET(
            "/plain/functional",
            request -> ServerResponse.ok().body(Map.of("all", squads.findAll())))
        .build();
  }

  /** Gets an entity manager in each way that Spring has. */
  public static class Injected {
    final List<EntityManager> all = new ArrayList<>();
    @PersistenceContext EntityManager byField;
    @Autowired EntityManager autowired;
    EntityManager bySetter;

    Injected(EntityManager byConstructor) {
      all.add(byConstructor);
    }

    @PersistenceContext
    void keep(EntityManager given) {
      bySetter = given;
    }
  }

  public record Envelope(
      @JsonUnwrapped(prefix = "head_") Person head,
      Optional<Person> maybe,
      Map<String, Person> byName) {}

  @RestController
  @RequestMapping("/plain")
  public static class Pages {
    @Autowired Squads squads;
    @Autowired Persons persons;

    @GetMapping("/squads")
    Page<Squad> squads(Pageable page) {
      return squads.findAll(page);
    }

    @GetMapping("/people")
    Page<Person> people(Pageable page) {
      return persons.findAll(page);
    }

    @GetMapping("/cards")
    List<Card> cards() {
      return persons.findCardsByOrderById();
    }

    @GetMapping("/squads/{id}/members")
    Set<Person> members(@PathVariable long id) {
      return squads.findById(id).orElseThrow().members;
    }

    @GetMapping("/squads/{id}/envelope")
    Envelope envelope(@PathVariable long id) {
      Squad squad = squads.findById(id).orElseThrow();
      return new Envelope(
          squad.head,
          Optional.of(squad.head),
          squad.members.stream().collect(Collectors.toMap(Person::getUsername, one -> one)));
    }

    @GetMapping("/emitted")
    ResponseBodyEmitter emitted() throws IOException {
      ResponseBodyEmitter emitter = new ResponseBodyEmitter();
      emitter.send(persons.findById(1L).orElseThrow(), MediaType.APPLICATION_JSON);
      emitter.complete();
      return emitter;
    }

    @PutMapping("/squads")
    void save(@RequestBody Squad squad) {
      squad.reviews.forEach(review -> review.squad = squad);
      squads.save(squad);
    }

    @PutMapping("/people")
    void save(@RequestBody Person person) {
      person.version = persons.findById(person.id).orElseThrow().version;
      persons.save(person);
    }
  }

  static ConfigurableApplicationContext start(List<Class<?>> more, String... settings) {
    return new SpringApplicationBuilder(Payroll.class)
        .sources(more.toArray(Class<?>[]::new))
        .properties(
            "spring.config.name=none",
            "spring.liquibase.enabled=false",
            "spring.main.banner-mode=off",
            "logging.level.root=warn",
            "server.port=0",
            "server.address=127.0.0.1",
            "spring.jpa.hibernate.ddl-auto=create")
        .run(settings);
  }
}
