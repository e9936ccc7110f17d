package dev.permittable.example.web;

import jakarta.persistence.EntityNotFoundException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The five endpoints of a resource. */
@Transactional
abstract class CrudController<E, D> {
  private final JpaRepository<E, Long> repository;
  private final Function<E, D> toDto;
  private final Function<D, E> toEntity;
  private final BiConsumer<D, E> update;

  CrudController(
      JpaRepository<E, Long> repository,
      Function<E, D> toDto,
      Function<D, E> toEntity,
      BiConsumer<D, E> update) {
    this.repository = repository;
    this.toDto = toDto;
    this.toEntity = toEntity;
    this.update = update;
  }

  @GetMapping
  public List<D> list(Pageable page) {
    return repository.findAll(page).map(toDto).toList();
  }

  @GetMapping("/{id}")
  public D show(@PathVariable long id) {
    return toDto.apply(find(id));
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  public D create(@RequestBody D dto) {
    return toDto.apply(repository.save(toEntity.apply(dto)));
  }

  @PutMapping("/{id}")
  public D change(@PathVariable long id, @RequestBody D dto) {
    E entity = find(id);
    update.accept(dto, entity);
    return toDto.apply(entity);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  public void delete(@PathVariable long id) {
    repository.delete(find(id));
  }

  private E find(long id) {
    return repository.findById(id).orElseThrow(EntityNotFoundException::new);
  }

  @ExceptionHandler(EntityNotFoundException.class)
  public ProblemDetail notFound() {
    return ProblemDetail.forStatus(HttpStatus.NOT_FOUND);
  }

  @ExceptionHandler(DataIntegrityViolationException.class)
  public ProblemDetail conflict() {
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.CONFLICT, "A row that is referred to does not exist, or is still in use.");
  }
}
