package dev.permittable.acl.spring.guard.ledger;

import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.request;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.ledger.Ledger.Account;
import dev.permittable.acl.spring.guard.ledger.Ledger.Address;
import dev.permittable.acl.spring.guard.ledger.Ledger.Customer;
import dev.permittable.acl.spring.guard.ledger.Ledger.Label;
import dev.permittable.acl.spring.guard.ledger.Ledger.Operation;
import dev.permittable.acl.spring.guard.ledger.Ledger.Reminder;
import dev.permittable.acl.spring.guard.ledger.Ledger.Terms;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Ann is signed in, and has the accounts {@code mine} and {@code savings}; Bob has {@code theirs},
 * and is the contact of all three. One operation and one reminder are in {@code mine}.
 */
@OnServers
@SpringBootTest(
    classes = Ledger.class,
    properties = {
      "spring.liquibase.enabled=false",
      "spring.main.banner-mode=off",
      "spring.jpa.open-in-view=true",
      "logging.level.root=warn",
      "permittable.history=true",
      "permittable.roles[0].name=customer"
    })
abstract class InLedger {
  @Autowired ApplicationContext context;
  @Autowired Acl acl;
  @Autowired EntityManager em;
  @Autowired JdbcTemplate jdbc;
  Samples samples;
  Customer ann;
  Customer bob;
  Account mine;
  private final Map<String, Object> names = new HashMap<>();

  @BeforeEach
  final void fill() {
    samples = new Samples(context);
    samples.write(
        () -> {
          ann = customer("ann");
          bob = customer("bob");
          mine = account("mine", ann);
          account("savings", ann);
          names.put("foreign", operation(account("theirs", bob)).id);
          names.put("operation", operation(mine).id);
          Reminder reminder = new Reminder();
          reminder.accountId = mine.id;
          Label label = new Label();
          label.text = "Rent";
          label.shared = true;
          List.of(reminder, label).forEach(em::persist);
          names.putAll(
              Map.of("reminder", reminder.id, "label", label.id, "address", mine.address.id));
        });
    Samples.signIn(ann.username);
  }

  @AfterEach
  final void signOut() {
    SecurityContextHolder.clearContext();
  }

  private Customer customer(String name) {
    Customer customer = new Customer();
    customer.username = name + UUID.randomUUID();
    em.persist(customer);
    acl.roles().assign(customer, "customer");
    names.putAll(Map.of(name, customer.id, "nameOf" + name, customer.username));
    return customer;
  }

  private Account account(String name, Customer user) {
    Account account = new Account();
    account.name = name;
    account.user = user;
    account.address = new Address();
    account.address.landlord = bob;
    account.terms = new Terms();
    account.terms.contact = bob;
    em.persist(account);
    names.put(name, account.id);
    return account;
  }

  private Operation operation(Account account) {
    Operation operation = new Operation();
    operation.account = account;
    em.persist(operation);
    return operation;
  }

  /** Puts the ids in place of their names, such as {@code $mine}. */
  final String ids(String text) {
    return Pattern.compile("\\$(\\w+)")
        .matcher(text)
        .replaceAll(name -> names.get(name.group(1)).toString());
  }

  /**
   * Sends Ann's request, such as {@code PUT /accounts/$mine}, with JSON in single quotes or a form.
   */
  final MockHttpServletResponse send(String line, String body) throws Exception {
    String[] parts = ids(line).split(" ", 2);
    return Samples.browser(context)
        .perform(
            request(HttpMethod.valueOf(parts[0]), parts[1])
                .contentType(
                    body.startsWith("{")
                        ? MediaType.APPLICATION_JSON
                        : MediaType.APPLICATION_FORM_URLENCODED)
                .content(ids(body).replace('\'', '"'))
                .with(user(ann.username)))
        .andReturn()
        .getResponse();
  }

  final List<List<Map<String, Object>>> rows(String... tables) {
    return Stream.of(tables)
        .map(table -> jdbc.queryForList("select * from " + table + " order by id"))
        .toList();
  }
}
