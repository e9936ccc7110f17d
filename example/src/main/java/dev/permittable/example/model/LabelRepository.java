package dev.permittable.example.model;

import org.springframework.data.jpa.repository.JpaRepository;

/** An ordinary repository. */
public interface LabelRepository extends JpaRepository<Label, Long> {}
