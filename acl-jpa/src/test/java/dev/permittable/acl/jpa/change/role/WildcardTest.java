package dev.permittable.acl.jpa.change.role;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Logged;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what docs/roles.md says of exceptions to a wildcard. */
class WildcardTest extends InTransaction {
  private static final Subject BOB = Subject.of("oidc", "bob");
  private static final String EXPORT = "reports#export";

  @Entity(name = "Report")
  @Permittable(masks = @Mask(route = EXPORT, deny = "role:support"))
  static class Report {
    @Id long id = 1;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Report.class);
  }

  @Test
  void aMasksDenialCountsOnlyWhereTheQuestionNamesAnEntityOrAClass() {
    give(BOB, "support");
    roles.grant("support", "*");
    Report report = save(new Report());
    Actor support = acl.as(BOB);

    assertThat(support.can("reports#export", report)).isFalse();
    assertThat(support.can("reports#export", Report.class)).isFalse();
    assertThat(support.can("reports#export")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "reports#*"})
  void aRevokeUnderAWildcardChangesNothingAndSaysSo(String wildcard) {
    give(BOB, "support");
    roles.grant("support", wildcard);

    assertThat(warnings(() -> roles.revoke("support", EXPORT)))
        .singleElement()
        .asString()
        .contains("\"support\" still has \"reports#export\" through \"" + wildcard + '"');
    assertThat(acl.as(BOB).can(EXPORT)).isTrue();

    assertThat(warnings(() -> roles.revoke("support", wildcard))).isEmpty();
    assertThat(warnings(() -> roles.revoke("support", EXPORT))).isEmpty();
    assertThat(acl.as(BOB).can(EXPORT)).isFalse();
  }

  @Test
  void aDefinitionThatTradesAnActionForAWildcardIsNoMistake() {
    roles.synchronize(List.of(RoleDefinition.of("support").granting("*", EXPORT)));

    assertThat(
            warnings(() -> roles.synchronize(List.of(RoleDefinition.of("support").granting("*")))))
        .isEmpty();
  }

  private static List<String> warnings(Runnable work) {
    return Logged.by(Roles.class.getName(), work);
  }
}
