package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SerializationTest extends Contract {
  @Entity(name = "Letter")
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  public static class Letter extends PermittableEntity {
    @Id public long id = 1;
    public String title = "Hello";
  }

  private final Subject secret = Subject.of("oidc", "secret-identity");

  @Override
  protected Setup setup() {
    return Setup.of(Letter.class);
  }

  @Test
  void jacksonWritesOnlyTheEntitysOwnProperties() {
    ObjectMapper byGetters = new ObjectMapper();
    ObjectMapper byFields =
        new ObjectMapper().setVisibility(PropertyAccessor.FIELD, Visibility.ANY);
    inEveryState(
        letter -> {
          for (ObjectMapper mapper : List.of(byGetters, byFields)) {
            JsonNode json = mapper.valueToTree(letter);
            assertThat(json.fieldNames()).toIterable().containsExactlyInAnyOrder("id", "title");
          }
        });
  }

  @Test
  void javaSerializationCarriesNoEntries() {
    inEveryState(
        letter -> {
          byte[] bytes = write(letter);
          assertThat(new String(bytes, ISO_8859_1))
              .contains("Hello")
              .doesNotContain("secret", SHOW);
          assertThat(read(bytes).title).isEqualTo("Hello");
        });
  }

  @Test
  void aDeserializedEntityIsDetachedAndDoesNotFallBackToItsMask() {
    unit.persist(new Letter());
    unit.run(em -> em.find(Letter.class, 1L).getPermissions().deny(SHOW));
    Letter copy = read(unit.call(em -> write(em.find(Letter.class, 1L))));
    assertThatIllegalStateException()
        .isThrownBy(() -> copy.permission(SHOW))
        .withMessageContaining("detached");
    unit.run(em -> assertThat(Acl.of(em).on(copy).permission(SHOW)).isFalse());
    unit.run(em -> assertThat(em.merge(copy).permission(SHOW)).isFalse());
  }

  private void inEveryState(Consumer<Letter> check) {
    Letter letter = new Letter();
    letter.getPermissions().deny(SHOW, secret);
    check.accept(letter);
    check.accept(unit.persist(letter));
    unit.run(
        em -> {
          Letter managed = em.find(Letter.class, 1L);
          assertThat(managed.permission(SHOW, secret)).isFalse();
          check.accept(managed);
        });
  }

  private static byte[] write(Letter letter) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(letter);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  private static Letter read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Letter) in.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
