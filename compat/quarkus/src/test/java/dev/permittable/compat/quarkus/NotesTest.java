package dev.permittable.compat.quarkus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class NotesTest {
  private final Logger pool = Logger.getLogger("io.agroal.pool");
  private final List<String> warnings = new ArrayList<>();

  @Inject Notes notes;

  @BeforeEach
  void listenToThePool() {
    pool.setFilter(
        record ->
            record.getLevel().intValue() < Level.WARNING.intValue()
                || warnings.add(record.getMessage()));
  }

  @AfterEach
  void noConnectionWasLeftOpen() {
    assertThat(warnings).isEmpty();
  }

  @Test
  void aNoteIsPrivateUntilItIsShared() {
    Author writer = notes.signUp();
    Author reader = notes.signUp();
    Note note = notes.write(writer);
    assertThat(notes.readable(writer)).containsExactly(note.id);
    assertThat(notes.mayRead(reader, note)).isFalse();

    notes.share(note, reader);
    assertThat(notes.readable(reader)).containsExactly(note.id);
    assertThat(notes.mayRead(reader, note)).isTrue();
  }

  @Test
  void aWriteIsJudgedOnTheStoredNote() {
    Author writer = notes.signUp();
    Author stranger = notes.signUp();
    Note note = notes.write(writer);

    notes.rewrite(writer, note, "Mine");
    assertThatThrownBy(() -> notes.rewrite(stranger, note, "Theirs"))
        .isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> notes.take(stranger, note)).isInstanceOf(ForbiddenException.class);

    assertThat(notes.text(note)).isEqualTo("Mine");
    assertThat(notes.mayRead(stranger, note)).isFalse();
  }

  @Test
  void anAdministratorWhoLeavesReadsNothing() {
    Note note = notes.write(notes.signUp());
    Author admin = notes.signUp();
    notes.promote(admin);
    assertThat(notes.mayRead(admin, note)).isTrue();

    notes.leave(admin);
    assertThat(notes.mayRead(admin, note)).isFalse();
    assertThat(notes.readable(admin)).isEmpty();
  }
}
