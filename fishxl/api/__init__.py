"""The public Python names, by subject. What joins the core to words or files for a Python user stands here."""
