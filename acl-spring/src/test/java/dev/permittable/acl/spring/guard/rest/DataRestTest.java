package dev.permittable.acl.spring.guard.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.patch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.Refusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.rest.core.annotation.HandleBeforeCreate;
import org.springframework.data.rest.core.annotation.RepositoryEventHandler;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.data.rest.webmvc.RepositoryRestController;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
@OnServers
class DataRestTest {
  @Entity(name = "Writer")
  @Permitted
  public static class Writer {
    @Id @GeneratedValue public Long id;
    public String username;
  }

  @Entity(name = "Note")
  @Permittable(
      masks = {
        @Mask(
            route = {"notes#edit", "notes#destroy"},
            owner = "author"),
        @Mask(route = "notes#create", allow = "role:writer")
      })
  public static class Note {
    @Id @GeneratedValue public Long id;
    public String text;
    @ManyToOne public Writer author;
  }

  @Entity(name = "Memo")
  @Permittable(masks = @Mask(route = "memos#edit"))
  public static class Memo {
    @Id @GeneratedValue public Long id;
  }

  public interface Writers extends JpaRepository<Writer, Long> {}

  public interface Notes extends JpaRepository<Note, Long> {
    @Override
    @RequireRoute(value = "notes#edit", entity = Note.class)
    <S extends Note> S save(S note);

    @Override
    @RequireRoute(value = "notes#destroy", entity = Note.class)
    void deleteById(Long id);
  }

  public interface Memos extends JpaRepository<Memo, Long> {
    @Override
    @RestResource(exported = false)
    void delete(Memo memo);

    @Override
    @RestResource(exported = false)
    void deleteById(Long id);
  }

  @Component
  @RepositoryEventHandler
  public static class NoteEvents {
    @HandleBeforeCreate
    @RequireRoute(value = "notes#create", type = Note.class)
    public void creating(Note note) {}
  }

  @RepositoryRestController
  static class NoteActions {
    @PostMapping("/notes/{id}/publish")
    @RequireRoute(value = "notes#edit", entity = Note.class)
    ResponseEntity<String> publish(@RequestBody Map<String, Object> body) {
      return ResponseEntity.ok("published");
    }
  }

  @RestController
  static class PlainController {
    @GetMapping("/plain/{id}")
    @RequireRoute(value = "notes#edit", entity = Note.class)
    void show() {}
  }

  /** Stores something in a transaction of its own, as an audit trail would. */
  @Component
  static class Trail {
    @Autowired Memos memos;

    @EventListener
    void on(Refusal refusal) {
      memos.save(new Memo());
    }
  }

  @SpringBootConfiguration
  @EnableAutoConfiguration
  @EnableJpaRepositories(considerNestedRepositories = true)
  @Import({NoteEvents.class, NoteActions.class, PlainController.class, Trail.class})
  static class Notebook {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.csrf(AbstractHttpConfigurer::disable).build();
    }
  }

  private static ConfigurableApplicationContext context;
  private static String startUpLog;
  private MockMvc mvc;
  private Writer ann;
  private Writer bob;
  private Note note;
  private String path;

  @BeforeAll
  static void start(CapturedOutput log) {
    context =
        new SpringApplicationBuilder(Notebook.class)
            .run(
                "--spring.config.name=none",
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--spring.liquibase.enabled=false",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn",
                "--permittable.roles[0].name=writer");
    startUpLog = log.getOut();
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @BeforeEach
  void fill() {
    mvc = Samples.browser(context);
    ann = writer();
    bob = writer();
    note = new Note();
    note.text = "Old";
    note.author = ann;
    context.getBean(Notes.class).saveAndFlush(note);
    new Samples(context).write(() -> context.getBean(Acl.class).roles().assign(ann, "writer"));
    path = "/notes/" + note.id;
  }

  private static Writer writer() {
    Writer writer = new Writer();
    writer.username = UUID.randomUUID().toString();
    return context.getBean(Writers.class).save(writer);
  }

  private int send(Writer who, MockHttpServletRequestBuilder request, String json)
      throws Exception {
    request
        .contentType(MediaType.APPLICATION_JSON)
        .content(json.replace('\'', '"'))
        .with(user(who.username));
    return mvc.perform(request).andReturn().getResponse().getStatus();
  }

  private Optional<Note> stored() {
    return context.getBean(Notes.class).findById(note.id);
  }

  @Test
  void startUpWarnsOfJustTheWritesThatNothingGuards() {
    assertThat(startUpLog.lines().filter(line -> line.contains("Spring Data REST exports")))
        .singleElement()
        .asString()
        .contains("WARN", "exports Memos, and nothing guards its save, so");
  }

  @Test
  void bothKindsOfControllerAreGuarded() throws Exception {
    assertThat(send(ann, post(path + "/publish"), "{}")).isEqualTo(200);
    assertThat(send(ann, post(path + "/publish"), "{'id':987654}")).isEqualTo(403);
    assertThat(send(bob, post(path + "/publish"), "{}")).isEqualTo(403);
    assertThat(send(ann, get("/plain/" + note.id), "")).isEqualTo(200);
    assertThat(send(bob, get("/plain/" + note.id), "")).isEqualTo(403);
  }

  @Test
  void nobodyMakesThemselvesTheOwner() throws Exception {
    String takeOver = "{'text':'Taken','author':'/writers/" + bob.id + "'}";
    assertThat(send(bob, patch(path), takeOver)).isEqualTo(403);
    assertThat(send(bob, put(path), takeOver)).isEqualTo(403);
    mvc.perform(
            put(path + "/author")
                .contentType("text/uri-list")
                .content("/writers/" + bob.id)
                .with(user(bob.username)))
        .andExpect(status().isForbidden());
    assertThat(send(bob, delete(path), "")).isEqualTo(403);
    assertThat(stored().orElseThrow())
        .returns("Old", found -> found.text)
        .returns(ann.id, found -> found.author.id);
  }

  @Test
  void theOwnerEditsAndDeletes() throws Exception {
    assertThat(send(ann, patch(path), "{'text':'New'}")).isBetween(200, 204);
    assertThat(stored().orElseThrow().text).isEqualTo("New");
    assertThat(send(ann, delete(path), "")).isBetween(200, 204);
    assertThat(stored()).isEmpty();
  }

  @Test
  void creatingTakesItsOwnRoute() throws Exception {
    assertThat(send(ann, post("/notes"), "{'author':'/writers/" + ann.id + "'}")).isEqualTo(201);
    assertThat(send(bob, post("/notes"), "{'author':'/writers/" + bob.id + "'}")).isEqualTo(403);
  }
}
