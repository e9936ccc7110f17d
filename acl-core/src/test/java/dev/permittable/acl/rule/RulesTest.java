package dev.permittable.acl.rule;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.via;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void aRuleWithoutANameDescribesItself() {
    Rule rule =
        any(
            all(actorIs("author"), attribute("status").is("draft")),
            not(via("blog", attribute("opens").greaterThan(now()))));

    assertThat(rule.name())
        .isEqualTo(
            "((actor is author and status is \"draft\") or not on blog, opens is greater than now)");
    assertThat(rule.named("mine").refusing("No.").name()).isEqualTo("mine");
  }

  @Test
  void aRuleThatWouldHoldByAccidentIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(Rules::all)
        .withMessageContaining("at least one");
    assertThatIllegalArgumentException().isThrownBy(() -> attribute("status").isOneOf());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> attribute("status").is(null))
        .withMessageContaining("isNull()");
  }

  @Test
  void aRuleFromElsewhereIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> not(() -> "home-made"))
        .withMessageContaining("Rules.custom");
  }
}
