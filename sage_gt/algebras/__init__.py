"""Which algebra and which weight: where the conventions of Sage and of the survey meet."""
