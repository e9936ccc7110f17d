package dev.permittable.compat.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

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
