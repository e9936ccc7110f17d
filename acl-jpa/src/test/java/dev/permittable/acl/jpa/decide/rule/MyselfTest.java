package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.attribute;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.junit.jupiter.api.Test;

/** Runs what docs/rules.md says of a rule for "myself". */
class MyselfTest extends InTransaction {
  @Entity(name = "User")
  @Table(name = "users")
  @Permitted
  @Permittable(policy = UserPolicy.class, masks = @Mask(route = {"users#edit", "users#by_id"}))
  static class User {
    @Id long id = 1;
  }

  @Entity(name = "Customer")
  @Permitted
  static class Customer {
    @Id long id = 1;
  }

  static class UserPolicy implements Policy {
    @Override
    public void define(Routes routes) {
      Rule sameId = attribute("id").is(actorAttribute("id"));
      Rule actorIsAUser =
          SqlRules.custom(
              "actor is a user",
              User.class,
              context -> Outcome.of(context.actor() instanceof User),
              sql -> sql.actor() instanceof User ? sql.builder().and() : sql.builder().or());
      routes.on("users#edit").allow(all(actorIsAUser, sameId).named("myself"));
      routes.on("users#by_id").allow(sameId);
    }
  }

  @Override
  protected Setup setup() {
    return Setup.of(User.class, Customer.class);
  }

  @Test
  void theIdAloneLetsInAnActorOfAnotherType() {
    User user = save(new User());

    assertAllowed(acl.as(save(new Customer())), "users#by_id", User.class, user);
  }

  @Test
  void withTheTypeOnlyTheUserIsAllowed() {
    User user = save(new User());
    User other = new User();
    other.id = 2;
    save(other);
    Customer customer = save(new Customer());
    commit();

    assertAllowed(acl.as(user), "users#edit", User.class, user);
    assertAllowed(acl.as(Subject.of("User", "2")), "users#edit", User.class, other);
    assertAllowed(acl.as(customer), "users#edit", User.class);
    assertAllowed(acl.as(Subject.of("oidc", "1")), "users#edit", User.class);
    assertAllowed(acl.anonymous(), "users#edit", User.class);
  }
}
