"""The analytical model that a file carries: IfcStructuralAnalysisModel."""
