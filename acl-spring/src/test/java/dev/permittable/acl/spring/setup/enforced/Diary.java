package dev.permittable.acl.spring.setup.enforced;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.spring.AsSystem;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.http.ResponseEntity;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application with no guard, whose entity alone says who may write it. */
@SpringBootApplication
@EnableAsync
@EnableJpaAuditing
@EnableJpaRepositories(considerNestedRepositories = true)
public class Diary {
  @Entity(name = "Writer")
  @Permitted
  public static class Writer {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String username;
  }

  public static class OnlyText implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("entries#edit").writable(Fields.only("text"));
    }
  }

  @Entity(name = "DiaryEntry")
  @EntityListeners(AuditingEntityListener.class)
  @Permittable(policy = OnlyText.class, masks = @Mask(route = "entries#edit", owner = "writer"))
  @Enforced(write = "entries#edit")
  public static class DiaryEntry {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String text;
    @ManyToOne public Writer writer;
    @CreatedBy public String createdBy;
    @LastModifiedDate public Instant modified;
  }

  public interface Writers extends JpaRepository<Writer, Long> {}

  public interface Entries extends JpaRepository<DiaryEntry, Long> {}

  @Bean
  AuditorAware<String> auditor() {
    return () -> Optional.of("the auditor");
  }

  @Bean
  SecurityFilterChain open(HttpSecurity http) throws Exception {
    return http.csrf(csrf -> csrf.disable()).build();
  }

  @RestController
  public static class Writing {
    @Autowired Entries entries;
    @Autowired Writers writers;

    @PutMapping("/entries/{id}")
    @Transactional
    public void atCommit(@PathVariable long id, @RequestParam String text) {
      entries.findById(id).orElseThrow().text = text;
    }

    @PutMapping("/entries/{id}/flushed")
    public void inRepository(@PathVariable long id, @RequestParam String text) {
      DiaryEntry entry = entries.findById(id).orElseThrow();
      entry.text = text;
      entries.saveAndFlush(entry);
    }

    @PostMapping("/writers/{id}/entries")
    public void create(@PathVariable long id) {
      DiaryEntry entry = new DiaryEntry();
      entry.writer = writers.getReferenceById(id);
      entries.save(entry);
    }

    @ExceptionHandler({Exception.class, TransactionSystemException.class})
    ResponseEntity<String> any(Exception failure) {
      return ResponseEntity.internalServerError().body(failure.toString());
    }
  }

  /** Is heard once its transaction has committed. */
  public record Rewrite(long id) {}

  @Component
  public static class Jobs {
    @Autowired Entries entries;

    @AsSystem
    @Transactional
    public void tidy(long id) throws IOException {
      entries.findById(id).orElseThrow(IOException::new).text = "tidied";
    }

    @Async
    @AsSystem
    @Transactional
    public CompletableFuture<String> tidyLater(long id) {
      return later(id);
    }

    @Async
    @Transactional
    public CompletableFuture<String> later(long id) {
      entries.findById(id).orElseThrow().text = "later";
      return CompletableFuture.completedFuture(Thread.currentThread().getName());
    }

    @TransactionalEventListener
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void afterCommit(Rewrite event) {
      entries.findById(event.id()).orElseThrow().text = "after the commit";
    }
  }
}
