package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.custom;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.signedIn;
import static dev.permittable.acl.rule.Rules.via;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.junit.jupiter.api.Test;

class PolicyMistakesTest {
  @Entity(name = "Writer")
  @Permitted
  static class Writer {
    @Id Long id;
    String city;
  }

  @Entity(name = "Draft")
  @Permittable(
      policy = {Faulty.class, NeedsArguments.class, Unfinished.class},
      aliases = "edit",
      masks = @Mask(route = "drafts#edit", owner = "writter"))
  static class Draft {
    @Id Long id;
    String title;
    int words;
    @ManyToOne Writer writer;
    @ManyToOne Draft previous;
  }

  static class Faulty implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("drafts#edti").allow(signedIn());
      routes
          .on("drafts#edit")
          .require(attribute("titel").is("x"))
          .require(via("writer", attribute("citty").isNull()))
          .require(attribute("title").is(actorAttribute("town")))
          .require(attribute("words").is("many"))
          .require(attribute("title").lessThan("m"))
          .require(attribute("words").atMost(now()))
          .require(actorIs("previous"))
          .require(via("title", signedIn()))
          .require(custom("for writers", Writer.class, (actor, writer) -> true))
          .allow(signedIn().named("twin"))
          .allow(hasRole("editor").named("twin"))
          .writable(Fields.only("wrods"));
    }
  }

  record NeedsArguments(String name) implements Policy {
    @Override
    public void define(Routes routes) {}
  }

  static class Unfinished implements Policy {
    @Override
    public void define(Routes routes) {
      routes.otherwise().allow(all());
    }
  }

  @Test
  void startUpListsEveryMistakeAtOnce() {
    try (Database database = Database.migrated(Engine.H2)) {
      assertThatThrownBy(() -> Setup.of(Writer.class, Draft.class).start(database).close())
          .rootCause()
          .hasMessageContainingAll(
              "16 mistakes",
              "aliases \"edit\" are malformed",
              "two different rules are named \"twin\"",
              "NeedsArguments: a policy needs a constructor without parameters",
              "Unfinished: all() has no rules",
              "\"for writers\" is written for Writer",
              "\"titel\" is unknown in Draft; did you mean \"title\"?",
              "\"citty\" is unknown in Writer; did you mean \"city\"?",
              "\"town\" is unknown in Writer",
              "needs a value of type Integer",
              "needs an order",
              "compares now()",
              "\"actor is previous\" needs an association to a @Permitted entity",
              "\"on title, signed in\" needs an association",
              "did you mean \"writer\"?",
              "did you mean \"words\"?",
              "did you mean \"drafts#edit\"?");
    }
  }
}
