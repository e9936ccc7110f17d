package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import jakarta.persistence.EntityManagerFactory;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.test.context.TestPropertySource;

/** The same answers without open-in-view, and under a mapper with other names. */
class OtherSettingsTest {
  @Target(ElementType.TYPE)
  @Retention(RetentionPolicy.RUNTIME)
  @TestPropertySource(
      properties = {
        "spring.jpa.open-in-view=false",
        "spring.jackson.property-naming-strategy=SNAKE_CASE",
        "spring.jackson.mapper.accept-case-insensitive-properties=true"
      })
  @interface OtherSettings {}

  @Nested
  @OtherSettings
  class Forms extends BoundEntitiesTest {}

  @Nested
  @OtherSettings
  class Clinic extends ClinicTest {}

  @Nested
  @OtherSettings
  class RandomRequests extends RandomRequestsTest {}

  @Nested
  @OtherSettings
  class Bodies extends JsonBodiesTest {
    @ParameterizedTest
    @MethodSource("entityShapes")
    void theNamingStrategyAndAnyLetterCaseCount(String shape) throws Exception {
      assertThat(change(ann, shape, "{'list_price':9.5}")).isEqualTo(200);
      assertThat(change(ann, shape, "{'list_price':9.51}")).isEqualTo(403);
      assertThat(change(ann, shape, "{'LIST_PRICE':null}")).isEqualTo(403);
      assertThat(change(ann, shape, "{'FEATURED':true}")).isEqualTo(403);
    }
  }

  @Nested
  @TestPropertySource(
      properties = {
        "permittable.guards.check-bodies=false",
        "permittable.guards.on-refusal=unauthorized",
        "permittable.undeclared-routes=throw"
      })
  class Switches extends TownTest {
    @Test
    void bodiesAreLeftAloneAndFormsAreNot() throws Exception {
      assertThat(form(ann, "/guarded/loaded/" + mine.id, "featured=true")).isEqualTo(403);
      assertThat(send(ann, jsonFor("/guarded", "entity", "{'featured':true}")).getStatus())
          .isEqualTo(200);
      assertThat(stored(mine).featured).isTrue();
    }

    @Test
    void everyGuardChallengesAnAnonymousCallerUnlessItHides() throws Exception {
      assertThat(send(null, get("/stories/" + mine.id)).getStatus()).isEqualTo(401);
      assertThat(send(member(), get("/stories/" + mine.id)).getStatus()).isEqualTo(403);
      assertThat(send(null, get("/stories/" + mine.id + "/edit")).getStatus()).isEqualTo(404);
    }

    @Test
    void theStrictSettingReachesThePersistenceUnit() {
      assertThat(context.getBean(EntityManagerFactory.class).getProperties())
          .containsEntry("permittable.undeclared_routes", "throw");
    }
  }
}
