package dev.permittable.acl.spring.guard.ledger;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import dev.permittable.acl.spring.data.Restricted;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;

/** Accounts and their operations, as a generator of applications would map them. */
@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
public class Ledger {
  @Entity(name = "Customer")
  @Permitted
  public static class Customer {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String username;
  }

  @Entity(name = "Address")
  public static class Address {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String street;
    @ManyToOne public Customer landlord;
  }

  @Embeddable
  public static class Terms {
    @ManyToOne public Customer contact;
  }

  @Entity(name = "Account")
  @Permittable(
      policy = Keeping.class,
      masks =
          @Mask(
              route = {"accounts#edit", "operations#create"},
              owner = "user"))
  public static class Account {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String name;
    @ManyToOne public Customer user;
    @Embedded public Terms terms;

    @OneToOne(cascade = CascadeType.ALL)
    public Address address;

    @OneToMany(mappedBy = "account")
    @JsonIgnore
    public List<Operation> operations = new ArrayList<>();
  }

  public static class Keeping implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("accounts#edit").writable(Fields.allExcept("user"));
    }
  }

  @Entity(name = "Label")
  public static class Label {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String text;
    public boolean shared;
  }

  @Entity(name = "Operation")
  @Permittable(
      parent = "account",
      masks = {
        @Mask(route = "operations#create", allow = "role:customer"),
        @Mask(route = "accounts#edit")
      })
  public static class Operation {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String text;
    @ManyToOne public Account account;
    @ManyToMany public List<Label> labels = new ArrayList<>();
  }

  /** Writes its parent's key as a number, and has a route that the parent does not. */
  @Entity(name = "Reminder")
  @Permittable(
      parent = "account",
      policy = Reminding.class,
      masks = @Mask(route = "reminders#edit"))
  public static class Reminder {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    @Column(name = "account_id")
    public Long accountId;

    @ManyToOne
    @JoinColumn(name = "account_id", insertable = false, updatable = false)
    @JsonIgnore
    public Account account;
  }

  public static class Reminding implements Policy {
    @Override
    public void define(Routes routes) {

      routes.on("reminders#edit").allow(Rules.via("account", Rules.actorIs("user")));
    }
  }

  @Entity(name = "Audit")
  public static class Audit {
    @Id
    @GeneratedValue(strategy = GenerationType.UUID)
    public String id;

    public String text;

    static Audit of(String text) {
      Audit audit = new Audit();
      audit.text = text;
      return audit;
    }
  }

  public interface Audits extends JpaRepository<Audit, String> {}

  @Restricted("accounts#edit")
  public interface Accounts extends JpaRepository<Account, Long> {
    Account findByName(String name);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.csrf(AbstractHttpConfigurer::disable).build();
  }
}
